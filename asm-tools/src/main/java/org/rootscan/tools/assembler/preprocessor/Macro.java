package org.rootscan.tools.assembler.preprocessor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;

/** A macro, or the body of an {@code .irp}: lines, with {@code \name} wherever an argument goes. */
record Macro(String name, List<Parameter> parameters, List<Line> body) {
  /** The longest line that arguments may make. */
  private static final int LONGEST_LINE = 1 << 20;

  /**
   * One parameter.
   *
   * @param rest whether it takes all the remaining arguments, commas included
   */
  record Parameter(String name, String defaultValue, boolean required, boolean rest) {}

  /** Reads {@code a, b=default, c:req, d:vararg}. */
  static List<Parameter> parameters(Cursor in) {
    List<Parameter> parameters = new ArrayList<>();
    in.accept(",");
    while (!in.atEnd()) {
      String name = in.name("a parameter's name");
      boolean required = in.accept(":req");
      boolean rest = in.accept(":vararg");
      parameters.add(new Parameter(name, in.accept("=") ? in.argument() : "", required, rest));
      in.accept(",");
    }
    return parameters;
  }

  /** Reads a call's arguments, given by position or as {@code name=value}. */
  Map<String, String> arguments(Cursor in) {
    Map<String, String> arguments = new HashMap<>();
    int position = 0;
    while (!in.atEnd()) {
      Parameter parameter = named(in);
      if (parameter == null && position == parameters.size()) {
        throw in.error("too many arguments: macro " + name + " takes " + parameters.size());
      }
      parameter = parameter != null ? parameter : parameters.get(position++);
      arguments.put(parameter.name(), parameter.rest() ? in.rest() : in.argument());
      in.accept(",");
    }
    for (Parameter parameter : parameters) {
      if (arguments.getOrDefault(parameter.name(), "").isEmpty()) {
        if (parameter.required()) {
          throw in.line().error("macro " + name + " needs its argument '" + parameter.name() + "'");
        }
        arguments.put(parameter.name(), parameter.defaultValue());
      }
    }
    return arguments;
  }

  private @Nullable Parameter named(Cursor in) {
    int column = in.column();
    String word = in.word();
    for (Parameter parameter : parameters) {
      if (parameter.name().equals(word) && !in.sees("==") && in.accept("=")) {
        return parameter;
      }
    }
    in.moveTo(column);
    return null;
  }

  /**
   * Fills in {@code \name}; {@code \@} is the argument named {@code @}, and {@code \()} just ends a
   * name.
   */
  static String substitute(Line line, Map<String, String> arguments) {
    String code = line.code();
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (int slash = code.indexOf('\\'); slash >= 0; slash = code.indexOf('\\', at)) {
      int end = slash + 1;
      while (end < code.length()
          && (Character.isLetterOrDigit(code.charAt(end)) || code.charAt(end) == '_')) {
        end++;
      }
      end = Math.min(code.length(), Math.max(end, slash + 2));
      String value = arguments.get(code.substring(slash + 1, end));
      if (code.startsWith("()", slash + 1)) {
        value = "";
        end = slash + 3;
      }
      out.append(code, at, slash).append(value != null ? value : code.substring(slash, end));
      at = end;
      if (out.length() > LONGEST_LINE) {
        throw line.error(
            "macro arguments make this line longer than " + LONGEST_LINE + " characters");
      }
    }
    return at == 0 ? code : out.append(code, at, code.length()).toString();
  }
}
