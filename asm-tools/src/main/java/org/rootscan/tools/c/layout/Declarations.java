package org.rootscan.tools.c.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads as much of a declaration as decides its alignment. What is malformed is passed over, for
 * clang to report.
 */
final class Declarations {
  static final Set<String> SCALARS =
      Set.of(
          "void",
          "char",
          "short",
          "int",
          "long",
          "float",
          "double",
          "signed",
          "unsigned",
          "_Bool",
          "_Complex",
          "__complex__",
          "__signed",
          "__signed__");
  static final Set<String> TAGS = Set.of("struct", "union", "enum");
  static final Set<String> TYPEOF = Set.of("typeof", "__typeof", "__typeof__", "__typeof_unqual__");
  static final Set<String> QUALIFIERS =
      Set.of(
          "const",
          "__const",
          "__const__",
          "volatile",
          "__volatile",
          "__volatile__",
          "restrict",
          "__restrict",
          "__restrict__",
          "_Atomic",
          "typedef");

  /**
   * What the declarators of a declaration share.
   *
   * @param type the indexes of the keywords that name the type, or of its first token
   * @param end the index of the first declarator
   */
  record Specifiers(List<Integer> type, Set<String> attributes, int end) {}

  /**
   * One thing that is declared.
   *
   * @param name empty if it has none
   * @param pointer whether it is a pointer, or an array of them
   * @param colon where a bit-field's width is introduced; otherwise its end
   * @param end the index of the comma or the semicolon
   * @param attributes its own and those of its specifiers
   */
  record Declarator(
      String name, boolean pointer, int start, int colon, int end, Set<String> attributes) {
    boolean isBitField() {
      return colon < end;
    }
  }

  /**
   * A struct, union or enum.
   *
   * @param tag empty if it has none
   * @param body the index of the opening brace, or 0 where it is only named
   */
  record Tagged(String tag, int body, Set<String> attributes, int end) {}

  private final CTokens tokens;

  Declarations(CTokens tokens) {
    this.tokens = tokens;
  }

  Specifiers specifiers(int start) {
    List<Integer> type = new ArrayList<>();
    Set<String> attributes = new HashSet<>();
    int at = skipAttributes(start, attributes);
    for (; tokens.isName(at); at = skipAttributes(at, attributes)) {
      String word = tokens.at(at);
      if (TYPEOF.contains(word) || (word.equals("_Atomic") && tokens.is(at + 1, "("))) {
        type.add(at);
        at = tokens.after(at + 1);
      } else if (QUALIFIERS.contains(word) || word.equals("__extension__")) {
        attributes.add(word);
        at++;
      } else if (TAGS.contains(word)) {
        type.add(at);
        at = tagged(at).end();
      } else if (SCALARS.contains(word) || type.isEmpty()) {
        type.add(at++);
      } else {
        break;
      }
    }
    return new Specifiers(type, attributes, at);
  }

  Tagged tagged(int keyword) {
    Set<String> attributes = new HashSet<>();
    int at = skipAttributes(keyword + 1, attributes);
    String tag = tokens.isName(at) ? tokens.at(at++) : "";
    int brace = at;
    if (tokens.is(keyword, "enum") && tokens.is(at, ":")) {
      do {
        brace++;
      } while (tokens.isName(brace));
      // An underlying type fixes an enum's size as this attribute does.
      attributes.add("mode");
    }
    return tokens.is(brace, "{")
        ? new Tagged(tag, brace, attributes, skipAttributes(tokens.after(brace), attributes))
        : new Tagged(tag, 0, attributes, at);
  }

  /** Those from the specifiers up to an index. */
  List<Declarator> declarators(Specifiers specifiers, int limit) {
    List<Declarator> found = new ArrayList<>();
    for (int start = specifiers.end(); start < limit; ) {
      int end = tokens.find(",", start, limit);
      found.add(declarator(specifiers, start, end));
      start = end + 1;
    }
    return found;
  }

  Declarator declarator(Specifiers specifiers, int start, int end) {
    Set<String> attributes = new HashSet<>(specifiers.attributes());
    String name = "";
    boolean pointer = false;
    int colon = end;
    for (int at = skipAttributes(start, attributes);
        at < end;
        at = skipAttributes(at, attributes)) {
      boolean beforeName = name.isEmpty() && colon == end;
      if (tokens.is(at, ":") && colon == end) {
        colon = at;
      } else if (beforeName && tokens.isName(at) && !QUALIFIERS.contains(tokens.at(at))) {
        name = tokens.at(at);
      }
      pointer |= beforeName && tokens.is(at, "*");
      at = beforeName && tokens.is(at, "(") ? at + 1 : tokens.after(at);
    }
    return new Declarator(name, pointer, start, colon, end, attributes);
  }

  /** Where each attribute's name is, if a list of attributes starts here. */
  List<Integer> attributesAt(int index) {
    List<Integer> names = new ArrayList<>();
    if (isAttributeList(index)) {
      int end = tokens.after(index + 2) - 1;
      for (int at = index + 3; at < end; at = tokens.find(",", at, end) + 1) {
        names.add(at);
      }
    }
    return names;
  }

  /** An attribute's name, which may be spelled with underscores around it. */
  String attribute(int index) {
    return tokens.at(index).replace("__", "");
  }

  private boolean isAttributeList(int index) {
    return tokens.is(index, "__attribute__") || tokens.is(index, "__attribute");
  }

  private int skipAttributes(int start, Set<String> names) {
    int at = start;
    while (true) {
      if (isAttributeList(at) || tokens.is(at, "_Alignas")) {
        attributesAt(at).forEach(name -> names.add(attribute(name)));
        at = tokens.after(at + 1);
      } else if (tokens.is(at, "[") && tokens.is(at + 1, "[")) {
        for (int end = tokens.after(at); at < end; at++) {
          names.add(attribute(at));
        }
      } else {
        return at;
      }
    }
  }
}
