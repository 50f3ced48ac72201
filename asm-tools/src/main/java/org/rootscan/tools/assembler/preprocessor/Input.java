package org.rootscan.tools.assembler.preprocessor;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Comments;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.source.SourceFile;

/** Somewhere that lines come from. The preprocessor keeps a stack of them. */
sealed interface Input {
  /** The next line, or null at the end. */
  @Nullable Line next();

  /** A source file. */
  final class FromFile implements Input {
    private final SourceFile file;
    private final Line.@Nullable Origin origin;
    private final Comments comments = new Comments();
    private @Nullable Line blockCommentStart;
    private int at;
    private int number;

    FromFile(SourceFile file, Line.@Nullable Origin origin) {
      this.file = file;
      this.origin = origin;
    }

    @Override
    public @Nullable Line next() {
      String all = file.text();
      if (at >= all.length()) {
        Line open = blockCommentStart;
        blockCommentStart = null;
        if (open != null) {
          throw open.error(open.text().lastIndexOf("/*"), "this comment has no closing */");
        }
        return null;
      }
      int end = all.indexOf('\n', at);
      String text = all.substring(at, end < 0 ? all.length() : end);
      at += text.length() + 1;
      Line line = new Line(file, ++number, text, comments.strip(text), origin);
      blockCommentStart =
          !comments.isInBlock() ? null : blockCommentStart != null ? blockCommentStart : line;
      return line;
    }
  }

  /** A body that is read some number of times, with arguments that may differ each time. */
  final class Expansion implements Input {
    private final List<Line> body;
    private final Line.@Nullable Origin call;
    private final int rounds;
    private final IntFunction<Map<String, String>> argumentsOfRound;
    private int round;
    private int index;

    /** The call is null for a repetition, whose lines stay where they were written. */
    Expansion(
        List<Line> body,
        Line.@Nullable Origin call,
        int rounds,
        IntFunction<Map<String, String>> argumentsOfRound) {
      this.body = body;
      this.call = call;
      this.rounds = body.isEmpty() ? 0 : rounds;
      this.argumentsOfRound = argumentsOfRound;
    }

    boolean isMacro() {
      return call != null;
    }

    @Override
    public @Nullable Line next() {
      if (round == rounds) {
        return null;
      }
      Line line = body.get(index);
      Map<String, String> arguments = argumentsOfRound.apply(round);
      index = (index + 1) % body.size();
      round += index == 0 ? 1 : 0;
      if (arguments.isEmpty()) {
        return line;
      }
      String code = Macro.substitute(line, arguments);
      return new Line(
          line.file(),
          line.number(),
          code.equals(line.code()) ? line.text() : code,
          code,
          call != null ? call : line.origin());
    }
  }
}
