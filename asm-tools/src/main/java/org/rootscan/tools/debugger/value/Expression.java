package org.rootscan.tools.debugger.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.tools.symbols.CType;
import org.rootscan.vm.config.UsageException;

/** Evaluates an expression of C as it reads it. Nothing in one can change the program. */
final class Expression {
  private static final Pattern TOKEN =
      Pattern.compile(
          "0[xX]\\w*+|\\.?\\d(?:[eE][-+]|[\\w.]){0,99}+|[\\p{L}\\w$]++|'(?:\\\\.|[^'\\\\]){1,9}'"
              + "|->|<<|>>|[<>=!]=|&&|\\|\\||\\S");
  private static final Pattern LABEL = Pattern.compile("[\\p{L}\\w.$]++");
  private static final int LONGEST = 200;
  private static final Set<String> QUALIFIERS = Set.of("const", "volatile");
  private static final Set<String> TAGS = Set.of("struct", "union", "enum");

  /** The binary operators, loosest first. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("|"),
          Set.of("^"),
          Set.of("&"),
          Set.of("==", "!="),
          Set.of("<", ">", "<=", ">="),
          Set.of("<<", ">>"),
          Set.of("@"),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));

  private final FrameNames names;
  private final Target target;
  private final Operators operators;
  private final Literals literals;
  private final List<String> tokens = new ArrayList<>();
  private int next;

  /** A label may have dots in it, and is then one token. */
  Expression(String text, FrameNames names, Target target) {
    this.names = names;
    this.target = target;
    operators = new Operators(target);
    literals = new Literals(target);
    Matcher token = TOKEN.matcher(text);
    Matcher label = LABEL.matcher(text);
    for (int at = 0; token.find(at); ) {
      boolean dotted =
          label.region(token.start(), text.length()).lookingAt()
              && label.group().contains(".")
              && names.isLabel(label.group());
      at = dotted ? label.end() : token.end();
      tokens.add(text.substring(token.start(), at));
      if (tokens.size() > LONGEST) {
        throw new UsageException("the expression is too long");
      }
    }
  }

  Value evaluate() {
    Value value = conditional();
    if (peek(0).equals("=")) {
      throw new UsageException("an expression cannot change the program; to compare, write ==");
    } else if (next < tokens.size()) {
      throw new UsageException("unexpected '" + peek(0) + "' in the expression");
    }
    return value;
  }

  private Value conditional() {
    Value condition = binary(0);
    if (!accept("?")) {
      return condition;
    }
    boolean holds = operators.isTrue(condition);
    Value first = skippingIf(!holds, this::conditional);
    expect(":", "?");
    Value second = skippingIf(holds, this::conditional);
    return holds ? operators.choose(first, second) : operators.choose(second, first);
  }

  private Value binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Value left = binary(level + 1);
    while (LEVELS.get(level).contains(peek(0))) {
      String operator = take();
      if (operator.equals("||") || operator.equals("&&")) {
        boolean first = operators.isTrue(left);
        boolean decided = first == operator.equals("||");
        boolean second = skippingIf(decided, () -> operators.isTrue(binary(level + 1)));
        left = operators.truth(decided ? first : second);
      } else if (operator.equals("@")) {
        left = operators.repeat(left, binary(level + 1));
      } else {
        left = operators.binary(operator, left, binary(level + 1));
      }
    }
    return left;
  }

  private <T> T skippingIf(boolean skips, Supplier<T> part) {
    target.skip(skips ? 1 : 0);
    try {
      return part.get();
    } finally {
      target.skip(skips ? -1 : 0);
    }
  }

  private Value unary() {
    if (Set.of("-", "+", "~").contains(peek(0))) {
      return operators.unary(take(), unary());
    } else if (accept("!")) {
      return operators.truth(!operators.isTrue(unary()));
    } else if (accept("*")) {
      return operators.dereference(unary());
    } else if (accept("&")) {
      return operators.addressOf(unary());
    } else if (names.isC() && accept("sizeof")) {
      return size(seesType() ? type() : skippingIf(true, this::unary).type());
    } else if (seesType()) {
      return operators.cast(type(), unary());
    }
    return postfix(primary());
  }

  private Value size(CType type) {
    if ((type.bare() instanceof CType.Array array && array.count() < 0)
        || (type.bare() instanceof CType.Composite composite && !composite.complete())) {
      throw new UsageException("the size of " + type.spelling() + " is not known");
    }
    return target.integer(literals.integerType(1, true), type.size());
  }

  private Value postfix(Value first) {
    Value value = first;
    while (true) {
      if (accept("[")) {
        value = operators.index(value, conditional());
        expect("]", "[");
      } else if (accept(".") || accept("->")) {
        if (!isName(peek(0))) {
          throw new UsageException("the name of a member is needed");
        }
        value = operators.member(value, take());
      } else if (peek(0).equals("(")) {
        throw new UsageException("an expression cannot call a function");
      } else {
        return value;
      }
    }
  }

  private Value primary() {
    if (accept("(")) {
      Value inner = conditional();
      expect(")", "(");
      return inner;
    } else if (next == tokens.size()) {
      throw new UsageException("a value is needed, such as $l0, 0x1000, a variable or *($sp + W)");
    }
    String token = take();
    if (token.matches("\\.?\\d.*")) {
      return literals.number(token, names.isC());
    } else if (token.length() > 2 && token.startsWith("'")) {
      return literals.character(token);
    } else if (!isName(token)) {
      throw new UsageException("unexpected '" + token + "' in the expression");
    }
    return names.valueOf(token);
  }

  private static boolean isName(String token) {
    return LABEL.matcher(token).matches() && !token.equals(".");
  }

  /** Whether a type in parentheses comes next. A variable or a label hides one of its name. */
  private boolean seesType() {
    String word = peek(1);
    return peek(0).equals("(")
        && isName(word)
        && (Literals.TYPE_WORDS.contains(word)
            || QUALIFIERS.contains(word)
            || TAGS.contains(word)
            || names.type(word) != null)
        && !names.has(word);
  }

  private CType type() {
    take();
    boolean constant = accept("const");
    List<String> words = new ArrayList<>();
    for (skipQualifiers(); Literals.TYPE_WORDS.contains(peek(0)); skipQualifiers()) {
      words.add(take());
    }
    CType type = words.isEmpty() ? namedType() : literals.basicType(words);
    type = declarator(constant ? new CType.Qualified("const", type) : type);
    expect(")", "(");
    return type;
  }

  private CType namedType() {
    String name = TAGS.contains(peek(0)) ? take() + " " + take() : take();
    CType type = names.type(name);
    if (type == null) {
      throw new UsageException(
          "there is no type '" + name + "'; only those that variables use are known");
    }
    return type;
  }

  private CType declarator(CType base) {
    CType type = base;
    for (skipQualifiers(); accept("*"); skipQualifiers()) {
      type = target.pointerTo(type);
    }
    if (peek(0).equals("(") && peek(1).equals("*") && peek(2).equals(")")) {
      next += 3;
      return target.pointerTo(dimensions(type));
    }
    return dimensions(type);
  }

  private CType dimensions(CType element) {
    if (!accept("[")) {
      return element;
    }
    long count = operators.wordOf(literals.number(take(), true));
    expect("]", "[");
    return new CType.Array(dimensions(element), count, "");
  }

  private void skipQualifiers() {
    while (QUALIFIERS.contains(peek(0))) {
      take();
    }
  }

  /** Empty past the end. */
  private String peek(int ahead) {
    return next + ahead < tokens.size() ? tokens.get(next + ahead) : "";
  }

  private String take() {
    String token = peek(0);
    next = Math.min(next + 1, tokens.size());
    return token;
  }

  private boolean accept(String token) {
    boolean found = peek(0).equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String token, String opener) {
    if (!accept(token)) {
      throw new UsageException("a " + opener + " has no " + token);
    }
  }
}
