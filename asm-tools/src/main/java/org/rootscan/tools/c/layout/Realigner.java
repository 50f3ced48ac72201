package org.rootscan.tools.c.layout;

import static org.rootscan.tools.c.layout.ScalarAlignments.UNCHANGED;

import java.util.List;
import java.util.stream.Collectors;
import org.rootscan.tools.c.layout.Declarations.Declarator;
import org.rootscan.tools.c.layout.Declarations.Specifiers;
import org.rootscan.tools.c.layout.Declarations.Tagged;

/**
 * Writes an ABI's alignments into one file: on members, and in place of {@code _Alignof}.
 *
 * <p>Packing every struct would be simpler, but would also override the alignment that a member
 * asks for, and move bit-fields.
 */
final class Realigner {
  /** Only a typedef can lower the alignment of a bit-field's unit. */
  private static final String LONG_UNITS =
      "typedef long long __rs_long_bits __attribute__((aligned(4)));"
          + " typedef unsigned long long __rs_unsigned_bits __attribute__((aligned(4)));";

  private final Abi abi;
  private final CTokens tokens;
  private final Declarations declarations;
  private final ScalarAlignments alignments;
  private boolean usesLongUnits;

  Realigner(Abi abi, CTokens tokens) {
    this.abi = abi;
    this.tokens = tokens;
    declarations = new Declarations(tokens);
    alignments = new ScalarAlignments(abi, tokens, declarations);
  }

  String rewrite() {
    for (int at = 0; at < tokens.size(); at++) {
      switch (tokens.at(at)) {
        case "{" -> alignments.openBlock();
        case "}" -> alignments.closeBlock();
        case "typedef" -> typedef(at);
        case "struct", "union" -> members(at);
        case "_Alignof", "__alignof", "__alignof__" -> alignOf(at);
        case "_Alignas" -> alignAs(at);
        default -> declarations.attributesAt(at).forEach(this::attribute);
      }
    }
    if (usesLongUnits) {
      tokens.insertBefore(0, LONG_UNITS);
    }
    return tokens.edited();
  }

  private void typedef(int keyword) {
    int start = keyword;
    while (tokens.isName(start - 1)) {
      start--;
    }
    Specifiers specifiers = declarations.specifiers(start);
    declarations
        .declarators(specifiers, tokens.find(";}", specifiers.end(), tokens.size()))
        .forEach(declarator -> alignments.define(specifiers, declarator));
  }

  private void members(int keyword) {
    Tagged type = declarations.tagged(keyword);
    if (type.body() == 0) {
      return;
    }
    int close = tokens.after(type.body()) - 1;
    for (int start = type.body() + 1; start < close; ) {
      int end = tokens.find(";", start, close);
      Specifiers specifiers = declarations.specifiers(start);
      List<Declarator> members =
          tokens.is(start, "_Static_assert")
              ? List.of()
              : declarations.declarators(specifiers, end);
      for (Declarator member : members) {
        boolean packed =
            type.attributes().contains("packed") || member.attributes().contains("packed");
        String alignment = alignments.of(specifiers, member);
        if (!member.isBitField()) {
          if (!packed && !alignment.equals(UNCHANGED)) {
            tokens.insertBefore(member.end(), "__attribute__((packed)) " + aligned(alignment));
          }
        } else if (abi == Abi.M68K) {
          String earlier =
              tokens.is(keyword, "union") ? "" : before(type, start, specifiers, member);
          evenBitField(member, packed, earlier, close);
        } else if (alignments.isLimit(alignment)) {
          longBitField(specifiers);
        }
      }
      start = end + 1;
    }
  }

  /** The declarations of the members that precede one. */
  private String before(Tagged type, int declaration, Specifiers specifiers, Declarator member) {
    return member.start() == specifiers.end()
        ? repeatable(type.body() + 1, declaration)
        : repeatable(type.body() + 1, member.start() - 1) + ";";
  }

  /**
   * On m68k a bit-field aligns its struct in two cases: if it has no width, and if it is as wide as
   * an integer type and happens to start at an even address.
   */
  private void evenBitField(Declarator member, boolean packed, String earlier, int close) {
    int end = member.colon();
    while (end < member.end() && declarations.attributesAt(end).isEmpty()) {
      end = tokens.after(end);
    }
    String width = "(" + tokens.text(member.colon() + 1, end) + ")";
    if (width.matches("[( ]*0+[uUlL]*[ )]*")) {
      tokens.insertBefore(member.end(), aligned("2"));
      tokens.insertBefore(close + 1, aligned("2"));
    } else if (!packed && !width.matches("\\((?!16|32|64)\\d+\\)")) {
      String size = "sizeof(struct {" + earlier + "})";
      tokens.insertBefore(
          close + 1,
          aligned(
              String.join(
                      " && ",
                      "(" + width + " == 16 || " + width + " == 32 || " + width + " == 64)",
                      size + " % 2 == 0",
                      size + " < sizeof(struct {" + earlier + " int : 1;})")
                  // That is 2, unless a pragma packs it.
                  + " ? __alignof__(struct { short s; }) : 1"));
    }
  }

  /** A range without its definitions of tags and enumerators, which cannot be made twice. */
  private String repeatable(int from, int to) {
    StringBuilder text = new StringBuilder();
    int copied = from;
    for (int at = from; at < to; at++) {
      if (!Declarations.TAGS.contains(tokens.at(at))) {
        continue;
      }
      Tagged type = declarations.tagged(at);
      if (type.body() != 0 && (!type.tag().isEmpty() || tokens.is(at, "enum"))) {
        String unnamed = type.attributes().contains("packed") ? "char" : "int";
        text.append(tokens.text(copied, at))
            .append(" ")
            .append(type.tag().isEmpty() ? unnamed : tokens.at(at) + " " + type.tag())
            .append(" ");
        copied = type.end();
        at = copied - 1;
      }
    }
    return text + tokens.text(copied, to);
  }

  private void longBitField(Specifiers specifiers) {
    String type = specifiers.type().stream().map(tokens::at).collect(Collectors.joining(" "));
    specifiers.type().forEach(index -> tokens.replace(index, ""));
    tokens.replace(
        specifiers.type().get(0),
        "__typeof__(__builtin_choose_expr(("
            + type
            + ")-1 < 0, *(__rs_long_bits *)0, *(__rs_unsigned_bits *)0))");
    usesLongUnits = true;
  }

  /** On i386 only {@code _Alignof} of a type tells its alignment as a member. */
  private void alignOf(int keyword) {
    int open = keyword + 1;
    int close = tokens.after(open) - 1;
    boolean isType = alignments.startsType(open + 1);
    if (!tokens.is(open, "(")
        || close == open
        || (abi != Abi.M68K && !(isType && tokens.is(keyword, "_Alignof")))) {
      return;
    }
    String alignment = isType ? ofTypeIn(open) : alignments.ofUnknown(repeatable(open + 1, close));
    if (!alignment.equals(UNCHANGED)) {
      // The operand stays, so that clang still checks it.
      tokens.insertBefore(keyword, "(0 *");
      tokens.replace(close, ") + " + alignment + ")");
    }
  }

  /**
   * Clang refuses an {@code _Alignas} below its own alignment of the type, but not an attribute.
   */
  private void alignAs(int keyword) {
    int open = keyword + 1;
    int close = tokens.after(open) - 1;
    if (abi == Abi.SPARC || close == open) {
      return;
    }
    if (alignments.startsType(open + 1)) {
      String alignment = ofTypeIn(open);
      tokens.replace(keyword, "__attribute__((aligned(__alignof__");
      tokens.replace(close, alignment.equals(UNCHANGED) ? "))))" : ") * 0 + " + alignment + ")))");
    } else {
      tokens.replace(keyword, "__attribute__((aligned(");
      tokens.replace(close, ") ?: 1)))");
    }
  }

  private String ofTypeIn(int open) {
    Specifiers specifiers = declarations.specifiers(open + 1);
    return alignments.of(
        specifiers, declarations.declarator(specifiers, specifiers.end(), tokens.after(open) - 1));
  }

  private void attribute(int name) {
    if (declarations.attribute(name).equals("aligned") && !tokens.is(name + 1, "(")) {
      tokens.replace(name, "aligned(" + abi.biggest() + ")");
    }
  }

  private static String aligned(String alignment) {
    return "__attribute__((aligned(" + alignment + ")))";
  }
}
