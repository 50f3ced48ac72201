package org.rootscan.tools.assembler.preprocessor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.syntax.Literals;
import org.rootscan.tools.assembler.unit.ExpressionParser;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.UsageException;

/**
 * Decides which lines the assembler sees: it follows includes, macros, repetitions and
 * conditionals.
 */
public final class Preprocessor {
  static final int DEEPEST = 64;
  static final int MOST_LINES = SourceDecoder.MOST_LINES;

  /** Long lines can be too much work well before there are too many of them. */
  private static final long MOST_CHARACTERS = 512L << 20;

  /** A source is large once it has come this part of the way to a limit. */
  private static final int LARGE_FRACTION = 128;

  public static final List<String> NAMES =
      List.of(
          ".include",
          ".macro",
          ".endm",
          ".exitm",
          ".purgem",
          ".rept",
          ".irp",
          ".irpc",
          ".endr",
          ".error",
          ".warning");

  private static final Set<String> REPETITIONS = Set.of(".rept", ".irp", ".irpc");

  /** An input, and how many conditionals were open when it began. */
  private record Level(Input input, int conditionals) {}

  private final Output output;
  private final ExpressionParser expressions;
  private final Conditionals conditionals;
  private final Includes includes;
  private final Deque<Level> levels = new ArrayDeque<>();
  private final Map<String, Macro> macros = new HashMap<>();
  private long linesRead;
  private long charactersRead;
  private int macroCalls;

  public Preprocessor(
      Output output, ExpressionParser expressions, Conditionals conditionals, Includes includes) {
    this.output = output;
    this.expressions = expressions;
    this.conditionals = conditionals;
    this.includes = includes;
  }

  public void open(SourceFile file, Line.@Nullable Origin origin) {
    output.diagnostics().reading(file);
    output.sources().put(file.name(), file);
    levels.push(new Level(new Input.FromFile(file, origin), conditionals.depth()));
  }

  /** The next line that is not skipped, or null at the end. */
  public @Nullable Line next() {
    while (!levels.isEmpty()) {
      Line line = read();
      if (line == null) {
        Line unclosed = conditionals.closeTo(levels.pop().conditionals());
        if (unclosed != null) {
          throw unclosed.error("this .if has no .endif");
        }
      } else if (!conditionals.isSkipping()) {
        return line;
      } else {
        Cursor in = new Cursor(line);
        String name = statementName(in);
        if (Conditionals.NAMES.contains(name)) {
          conditionals.run(name, in);
        }
      }
    }
    return null;
  }

  public boolean isLarge() {
    return linesRead > MOST_LINES / LARGE_FRACTION
        || charactersRead > MOST_CHARACTERS / LARGE_FRACTION;
  }

  public Set<String> macroNames() {
    return macros.keySet();
  }

  /** Carries out a directive or calls a macro, or returns false if the name is neither. */
  public boolean run(String name, Cursor in) {
    Line line = in.line();
    switch (name) {
      case ".include" -> include(in);
      case ".macro" -> define(in);
      case ".purgem" -> macros.remove(in.name("a macro's name").toLowerCase(Locale.ROOT));
      case ".exitm" -> exitMacro(line);
      case ".rept" -> repeat(in);
      case ".irp", ".irpc" -> iterate(in, name.equals(".irpc"));
      case ".endm" -> throw line.error(".endm has no .macro before it");
      case ".endr" -> throw line.error(".endr has no .rept or .irp before it");
      case ".error" -> throw line.error(Literals.text(in));
      case ".warning" -> output.diagnostics().warning(line.error(Literals.text(in)));
      default -> {
        if (!name.startsWith(".") || !Conditionals.NAMES.contains(name)) {
          return call(name, in);
        }
        conditionals.run(name, in);
      }
    }
    return true;
  }

  private boolean call(String name, Cursor in) {
    Macro macro = macros.get(name);
    if (macro != null) {
      Map<String, String> arguments = macro.arguments(in);
      arguments.put("@", Integer.toString(macroCalls++));
      push(
          in.line(),
          new Input.Expansion(
              macro.body(), new Line.Origin(in.line(), macro.name()), 1, round -> arguments));
    }
    return macro != null;
  }

  private void include(Cursor in) {
    int column = in.column();
    String name = Literals.text(in);
    checkDepth(in.line());
    try {
      open(includes.find(in.line().file(), name), new Line.Origin(in.line(), null));
    } catch (UsageException e) {
      throw in.line().error(column, String.valueOf(e.getMessage()));
    }
  }

  private void define(Cursor in) {
    List<Line> body = body(in.line(), Set.of(".macro"), ".endm");
    int column = in.column();
    String name = in.name("the macro's name");
    if (macros.putIfAbsent(
            name.toLowerCase(Locale.ROOT), new Macro(name, Macro.parameters(in), body))
        != null) {
      throw in.line().error(column, "macro " + name + " is already defined; .purgem removes it");
    }
  }

  private void exitMacro(Line line) {
    Line.Origin origin = line.origin();
    if (origin == null || origin.macro() == null) {
      throw line.error(".exitm belongs in a macro");
    }
    Level level;
    do {
      level = levels.pop();
    } while (!(level.input() instanceof Input.Expansion expansion && expansion.isMacro()));
    conditionals.closeTo(level.conditionals());
  }

  private void repeat(Cursor in) {
    List<Line> body = body(in.line(), REPETITIONS, ".endr");
    long rounds = expressions.constant(in, 0, Long.MAX_VALUE, "the count");
    if (!body.isEmpty() && rounds > (MOST_LINES - linesRead) / body.size()) {
      throw tooManyLines(in.line());
    }
    push(in.line(), new Input.Expansion(body, null, (int) rounds, round -> Map.of()));
  }

  private void iterate(Cursor in, boolean byCharacter) {
    List<Line> body = body(in.line(), REPETITIONS, ".endr");
    String parameter = in.name("a parameter's name");
    List<String> values = new ArrayList<>();
    in.accept(",");
    do {
      String value = in.argument();
      values.addAll(byCharacter ? List.of(value.split("(?<=.)(?=.)", -1)) : List.of(value));
    } while (in.accept(","));
    push(
        in.line(),
        new Input.Expansion(
            body, null, values.size(), round -> Map.of(parameter, values.get(round))));
  }

  /** Reads lines up to the directive that closes the one just read. */
  private List<Line> body(Line opening, Set<String> openers, String closer) {
    List<Line> body = new ArrayList<>();
    int depth = 1;
    for (Line line = read(); line != null; line = read()) {
      String name = statementName(new Cursor(line));
      depth += openers.contains(name) ? 1 : name.equals(closer) ? -1 : 0;
      if (depth == 0) {
        return body;
      }

      body.add(line);
    }
    throw opening.error("this has no " + closer);
  }

  private static String statementName(Cursor in) {

    String label = "";
    while (label != null) {
      label = in.label();
    }
    return in.word().toLowerCase(Locale.ROOT);
  }

  private @Nullable Line read() {
    Line line = levels.element().input().next();
    if (line != null && ++linesRead > MOST_LINES) {
      throw tooManyLines(line);
    }
    charactersRead += line == null ? 0 : line.text().length();
    if (line != null && charactersRead > MOST_CHARACTERS) {
      throw output
          .diagnostics()
          .fatal(
              line.error(
                  "the source expands to more than " + (MOST_CHARACTERS >> 20) + " MiB of text"));
    }
    return line;
  }

  private void push(Line line, Input input) {
    checkDepth(line);
    levels.push(new Level(input, conditionals.depth()));
  }

  private void checkDepth(Line line) {
    if (levels.size() > DEEPEST) {
      throw output
          .diagnostics()
          .fatal(
              line.error(
                  "includes, macros and repetitions are nested more than "
                      + DEEPEST
                      + " deep; does one use itself?"));
    }
  }

  private SourceException tooManyLines(Line line) {
    return output
        .diagnostics()
        .fatal(line.error("the source expands to more than " + MOST_LINES + " lines"));
  }
}
