package org.rootscan.tools.c.debug;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ir.DebugInfo;
import org.rootscan.tools.symbols.CType;

/** The types that one file describes. */
final class TypeTable {
  private static final Pattern ITEM = Pattern.compile("!\\d+|null");

  /** Bounds a chain of types, which a damaged file could make a loop. */
  private static final int DEEPEST = 100;

  private static final Map<String, String> KEYWORDS =
      Map.of(
          "DW_TAG_structure_type", "struct ",
          "DW_TAG_union_type", "union ",
          "DW_TAG_enumeration_type", "enum ",
          "DW_TAG_typedef", "");

  private static final Map<String, String> QUALIFIERS =
      Map.of(
          "DW_TAG_const_type", "const",
          "DW_TAG_volatile_type", "volatile",
          "DW_TAG_restrict_type", "restrict",
          "DW_TAG_atomic_type", "_Atomic");

  private final DebugInfo debug;
  private final int wordSize;
  private final Function<String, @Nullable CType> definedElsewhere;
  private final Map<String, CType> types = new HashMap<>();
  private int depth;

  /** A struct that the file only declares is looked for in the others, by its name. */
  TypeTable(DebugInfo debug, int wordSize, Function<String, @Nullable CType> definedElsewhere) {
    this.debug = debug;
    this.wordSize = wordSize;
    this.definedElsewhere = definedElsewhere;
  }

  /** What C calls the typedef, struct, union or enum that a node defines; else empty. */
  String definedName(String id) {
    String keyword = KEYWORDS.get(debug.field(id, "tag"));
    return keyword == null || debug.nameOf(id).isEmpty() || isOnlyDeclared(id)
        ? ""
        : keyword + debug.nameOf(id);
  }

  /** The type of a variable, a member or a function. */
  CType typeOf(String id) {
    return named(debug.field(id, "type"));
  }

  CType named(String id) {
    CType type = types.get(id);
    if (type == null) {
      depth++;
      type = depth > DEEPEST ? CType.Basic.VOID : read(id);
      depth--;
      types.put(id, type);
    }
    return type;
  }

  private CType read(String id) {
    String text = debug.textOf(id);
    if (text.contains("!DIBasicType(")) {
      return new CType.Basic(debug.nameOf(id), bytes(id), kindOf(debug.field(id, "encoding")));
    } else if (text.contains("!DISubroutineType(")) {
      return function(items(id, "types"));
    }
    String tag = debug.field(id, "tag");
    String qualifier = QUALIFIERS.get(tag);
    if (qualifier != null) {
      return qualified(qualifier, base(id));
    }
    return switch (tag) {
      case "DW_TAG_pointer_type" -> new CType.Pointer(base(id), wordSize);
      case "DW_TAG_typedef" -> new CType.Alias(debug.nameOf(id), base(id));
      case "DW_TAG_array_type" -> array(id);
      case "DW_TAG_enumeration_type" -> enumeration(id);
      case "DW_TAG_structure_type", "DW_TAG_union_type" -> composite(id);
      default -> CType.Basic.VOID;
    };
  }

  private static CType qualified(String qualifier, CType type) {
    return type instanceof CType.Array array
        ? new CType.Array(qualified(qualifier, array.element()), array.count(), array.bound())
        : new CType.Qualified(qualifier, type);
  }

  private static CType.Kind kindOf(String encoding) {
    return switch (encoding) {
      case "DW_ATE_boolean" -> CType.Kind.BOOLEAN;
      case "DW_ATE_float" -> CType.Kind.REAL;
      case "DW_ATE_complex_float" -> CType.Kind.COMPLEX;
      case "DW_ATE_signed", "DW_ATE_signed_char" -> CType.Kind.SIGNED;
      default -> CType.Kind.UNSIGNED;
    };
  }

  /** The result comes first, and a null at the end stands for the dots. */
  private CType function(List<String> items) {
    List<String> rest = items.stream().skip(1).toList();
    return new CType.Function(
        items.isEmpty() ? CType.Basic.VOID : named(items.get(0)),
        rest.stream().filter(item -> !item.equals("null")).map(this::named).toList(),
        rest.contains("null"));
  }

  private CType array(String id) {
    CType type = base(id);
    List<String> ranges = items(id, "elements");
    for (int i = ranges.size() - 1; i >= 0; i--) {
      String count = debug.field(ranges.get(i), "count");
      type = new CType.Array(type, number(count, -1), count.startsWith("!") ? count : "");
    }
    return type;
  }

  private CType enumeration(String id) {
    Map<String, Long> values = new LinkedHashMap<>();
    items(id, "elements")
        .forEach(each -> values.put(debug.nameOf(each), number(debug.field(each, "value"), 0)));
    boolean signed =
        !(base(id).bare() instanceof CType.Basic basic) || basic.kind() != CType.Kind.UNSIGNED;
    return new CType.Enumeration(title(id), bytes(id), signed, values);
  }

  private CType composite(String id) {
    CType defined = isOnlyDeclared(id) ? definedElsewhere.apply(title(id)) : null;
    return defined != null
        ? defined
        : new CType.Composite(title(id), bytes(id), !isOnlyDeclared(id), () -> members(id));
  }

  private List<CType.Member> members(String id) {
    return items(id, "elements").stream()
        .filter(each -> debug.field(each, "tag").equals("DW_TAG_member"))
        .map(
            each ->
                new CType.Member(
                    debug.nameOf(each),
                    base(each),
                    number(debug.field(each, "offset"), 0),
                    debug.field(each, "flags").contains("DIFlagBitField")
                        ? (int) number(debug.field(each, "size"), 0)
                        : 0))
        .toList();
  }

  private boolean isOnlyDeclared(String id) {
    return debug.field(id, "flags").contains("DIFlagFwdDecl");
  }

  private String title(String id) {
    return KEYWORDS.get(debug.field(id, "tag"))
        + (debug.nameOf(id).isEmpty() ? "{...}" : debug.nameOf(id));
  }

  private CType base(String id) {
    return named(debug.field(id, "baseType"));
  }

  private long bytes(String id) {
    return (Math.max(0, number(debug.field(id, "size"), 0)) + Byte.SIZE - 1) / Byte.SIZE;
  }

  private List<String> items(String id, String field) {
    String list = debug.textOf(debug.field(id, field));
    return ITEM.matcher(list.substring(list.indexOf('{') + 1))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  /** The low 64 bits of a decimal number. */
  static long number(String text, long otherwise) {
    return text.matches("-?\\d{1,40}") ? new BigInteger(text).longValue() : otherwise;
  }
}
