package org.rootscan.gc.host;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.rootscan.vm.isa.Register;

/**
 * A function's C prototype. The linker's name, the stub's frame, the header's declaration and the
 * manual's row all come from it.
 *
 * @param variadic whether more arguments may follow the parameters
 */
public record Signature(
    String name,
    CType result,
    List<Declaration> parameters,
    boolean variadic,
    Set<Attribute> attributes) {
  /**
   * What a type cannot say. Each is written before the prototype, as in C23: {@code [[noreturn]]}.
   */
  public enum Attribute {
    NORETURN,
    RETURNS_TWICE,
    /**
     * The parameter before the variable arguments, or before their {@code va_list}, is a format for
     * printf.
     */
    PRINTF,
    /** The same, for scanf. */
    SCANF,
    /** It saves or resumes a context on a stack of the program's own. */
    USER_CONTEXT,
    /** It returns with its caller's frame larger. */
    GROWS_FRAME,
    /** Its result depends on how many instructions have run. */
    READS_CLOCK
  }

  /**
   * Reads a prototype whose parameters all have names. It uses no pattern, since every run starts
   * with this.
   */
  public static Signature parse(String prototype) {
    Set<Attribute> attributes = EnumSet.noneOf(Attribute.class);
    String text = prototype;
    while (text.startsWith("[[") && text.contains("]]")) {
      int close = text.indexOf("]]");
      attributes.add(Attribute.valueOf(text.substring(2, close).toUpperCase(Locale.ROOT)));
      text = text.substring(close + 2).stripLeading();
    }
    int open = text.indexOf('(');
    if (open < 0 || !text.endsWith(")")) {
      throw Declaration.malformed(prototype);
    }
    List<String> pieces = split(text.substring(open + 1, text.length() - 1));
    boolean variadic = pieces.get(pieces.size() - 1).equals("...");
    int count = variadic || pieces.equals(List.of("void")) ? pieces.size() - 1 : pieces.size();
    List<Declaration> parameters = new ArrayList<>();
    for (String piece : pieces.subList(0, count)) {
      parameters.add(Declaration.parse(piece));
    }
    Declaration function = Declaration.parse(text.substring(0, open));
    return new Signature(function.name(), function.type(), parameters, variadic, attributes);
  }

  /** Splits at the commas that are in no parentheses. */
  private static List<String> split(String list) {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < list.length(); at++) {
      char c = list.charAt(at);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ',' && depth == 0) {
        pieces.add(list.substring(start, at).strip());
        start = at + 1;
      }
    }
    pieces.add(list.substring(start).strip());
    return pieces;
  }

  public Signature named(String other) {
    return new Signature(other, result, parameters, variadic, attributes);
  }

  public boolean has(Attribute attribute) {
    return attributes.contains(attribute);
  }

  /** The {@code i} registers that its arguments take. */
  public int arity(int wordSize) {
    int words = variadic ? Register.ARGUMENTS : 0;
    for (Declaration parameter : parameters) {
      words += parameter.type().words(wordSize);
    }
    return Math.min(words, Register.ARGUMENTS);
  }

  /** The prototype with the attributes that a compiler understands. */
  String declaration() {
    String format =
        variadic
            ? parameters.size() + ", " + (parameters.size() + 1)
            : parameters.size() - 1 + ", 0";
    StringBuilder out = new StringBuilder();
    for (Attribute attribute : attributes) {
      out.append(
          switch (attribute) {
            case NORETURN -> "__attribute__((__noreturn__)) ";
            case RETURNS_TWICE -> "__attribute__((__returns_twice__)) ";
            case PRINTF -> "__attribute__((__format__(__printf__, " + format + "))) ";
            case SCANF -> "__attribute__((__format__(__scanf__, " + format + "))) ";
            case USER_CONTEXT, GROWS_FRAME, READS_CLOCK -> "";
          });
    }
    return out.append(this).toString();
  }

  /** The prototype alone. */
  @Override
  public String toString() {
    StringJoiner list = new StringJoiner(", ", "(", ")").setEmptyValue("(void)");
    for (Declaration parameter : parameters) {
      list.add(parameter.toString());
    }
    if (variadic) {
      list.add("...");
    }
    return result.declare(name) + list;
  }
}
