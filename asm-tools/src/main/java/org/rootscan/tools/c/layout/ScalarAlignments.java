package org.rootscan.tools.c.layout;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.c.layout.Declarations.Declarator;
import org.rootscan.tools.c.layout.Declarations.Specifiers;
import org.rootscan.tools.c.layout.Declarations.Tagged;

/**
 * Finds the types that an ABI aligns less than clang does: wide scalars, and arrays of them. Each
 * answer is a constant expression of C, or {@link #UNCHANGED}.
 */
final class ScalarAlignments {
  /** Clang's alignment is right, as a struct's is once its members' are. */
  static final String UNCHANGED = "";

  private static final int WORD = 4;
  private static final Set<String> OWN_ALIGNMENT = Set.of("aligned", "vector_size");

  private final CTokens tokens;
  private final Declarations declarations;
  private final int limit;

  /** The typedefs of each open block, the innermost first. */
  private final Deque<Map<String, String>> scopes = new ArrayDeque<>();

  ScalarAlignments(Abi abi, CTokens tokens, Declarations declarations) {
    this.tokens = tokens;
    this.declarations = declarations;
    limit = abi.strictestScalar();
    scopes.push(new HashMap<>(Map.of("__builtin_va_list", ofSize(WORD))));
  }

  void openBlock() {
    scopes.push(new HashMap<>());
  }

  void closeBlock() {
    if (scopes.size() > 1) {
      scopes.pop();
    }
  }

  void define(Specifiers specifiers, Declarator typedef) {
    String alignment = of(specifiers, typedef);
    if (!Collections.disjoint(typedef.attributes(), OWN_ALIGNMENT)) {
      alignment = UNCHANGED;
    } else if (typedef.attributes().contains("mode")
        || !(alignment.equals(UNCHANGED) || isLimit(alignment))) {
      alignment = ofUnknown(typedef.name());
    }
    scopes.element().put(typedef.name(), alignment);
  }

  /** Whether a type's name starts here, and not an expression. */
  boolean startsType(int index) {
    String word = tokens.at(index);
    return Declarations.SCALARS.contains(word)
        || Declarations.TAGS.contains(word)
        || Declarations.TYPEOF.contains(word)
        || Declarations.QUALIFIERS.contains(word)
        || scopes.stream().anyMatch(scope -> scope.containsKey(word));
  }

  /** Whether an answer is the ABI's limit, with nothing left for clang to work out. */
  boolean isLimit(String alignment) {
    return alignment.equals(String.valueOf(limit));
  }

  String of(Specifiers specifiers, Declarator declarator) {
    if (declarator.pointer()) {
      return ofSize(WORD);
    }
    // Clang would call a library for an atomic that is aligned to less than its size.
    if (specifiers.type().isEmpty() || specifiers.attributes().contains("_Atomic")) {
      return UNCHANGED;
    }
    int first = specifiers.type().get(0);
    String word = tokens.at(first);
    if (Declarations.SCALARS.contains(word)) {
      return ofSize(sizeOf(specifiers.type().stream().map(tokens::at).toList()));
    }
    if (Declarations.TYPEOF.contains(word)) {
      return ofUnknown(tokens.text(first, tokens.after(first + 1)));
    }
    if (word.equals("enum")) {
      return ofEnum(declarations.tagged(first));
    }
    return scopes.stream()
        .filter(scope -> scope.containsKey(word))
        .findFirst()
        .map(scope -> scope.get(word))
        .orElse(UNCHANGED);
  }

  private String ofEnum(Tagged type) {
    if (!type.tag().isEmpty()) {
      return ofUnknown("enum " + type.tag());
    }
    return type.attributes().contains("packed") || type.attributes().contains("mode")
        ? UNCHANGED
        : ofSize(WORD);
  }

  /**
   * Leaves it to clang to tell whether a type or an expression is a scalar with no alignment of its
   * own. The classes 12 and 13 are structs and unions.
   */
  String ofUnknown(String operand) {
    if (limit >= Long.BYTES) {
      return UNCHANGED;
    }
    return ("(__builtin_classify_type(*(__typeof__(@) *)0) / 2 != 6"
            + " && __alignof__(@) == __alignof__(__typeof__(@))"
            + " && __alignof__(@) <= 8 && __alignof__(@) > LIMIT ? LIMIT : __alignof__(@))")
        .replace("LIMIT", String.valueOf(limit))
        .replace("@", operand);
  }

  private String ofSize(int size) {
    return size > limit ? String.valueOf(limit) : UNCHANGED;
  }

  private static int sizeOf(List<String> keywords) {
    if (keywords.contains("double") || Collections.frequency(keywords, "long") > 1) {
      return Long.BYTES;
    }
    if (keywords.contains("char") || keywords.contains("_Bool") || keywords.contains("void")) {
      return 1;
    }
    return keywords.contains("short") ? Short.BYTES : WORD;
  }
}
