package org.rootscan.tools.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;

/** Reads the {@code case:}, {@code input:} and {@code expect} comments of a test program. */
public final class TestComments {
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:^|\\h)(?:;+|#|//|/?\\*+)\\h*(case|input|expect(?:\\h+([\\w-]+))?):\\h?(.*)",
          Pattern.CASE_INSENSITIVE);

  private final SourceFile file;
  private final List<TestCase> cases = new ArrayList<>();
  private final StringBuilder problems = new StringBuilder();

  // The case being read. Comments before any "case:" make one with no options.
  private int start = 1;
  private @Nullable String options;
  private final StringBuilder input = new StringBuilder();
  private final List<Expectation> expectations = new ArrayList<>();

  private TestComments(SourceFile file) {
    this.file = file;
  }

  /** The file's cases, which may be none; or a {@link SourceException}. */
  public static List<TestCase> read(SourceFile file) {
    TestComments reader = new TestComments(file);
    int number = 0;
    for (String line : file.text().split("\n", -1)) {
      reader.read(line, ++number);
    }
    reader.finishCase();
    if (reader.problems.length() > 0) {
      throw new SourceException(reader.problems.toString());
    }
    return reader.cases;
  }

  private void read(String line, int number) {
    Matcher comment = COMMENT.matcher(line);
    if (!comment.find()) {
      return;
    }
    String text = comment.group(3).stripTrailing();
    text =
        comment.group().strip().matches("/?\\*.*\\*/")
            ? text.substring(0, text.length() - 2).stripTrailing()
            : text;
    if (comment.group(1).equalsIgnoreCase("case")) {
      finishCase();
      start = number;
      options = text.strip();
    } else if (comment.group(1).equalsIgnoreCase("input")) {
      input.append(text).append('\n');
    } else {
      try {
        expectations.add(expectation(comment.group(2) == null ? "output" : comment.group(2), text));
      } catch (UsageException e) {
        problems.append(
            new Diagnostic(
                    true,
                    file.name(),
                    number,
                    comment.start(1) + 1,
                    String.valueOf(e.getMessage()),
                    line,
                    List.of())
                .render());
      }
    }
  }

  private static Expectation expectation(String word, String text) {
    List<String> names = Stream.of(Expectation.Kind.values()).map(Expectation.Kind::id).toList();
    if (!names.contains(word.toLowerCase(Locale.ROOT))) {
      throw Spelling.unknown("expectation", word, names);
    }
    Expectation.Kind kind = Expectation.Kind.valueOf(word.toUpperCase(Locale.ROOT));
    String value = kind == Expectation.Kind.OUTPUT ? text : text.strip();
    if (kind == Expectation.Kind.STATUS && !value.matches("\\d{1,3}")) {
      throw new UsageException("a status is a number from 0 to 255");
    }
    if (kind == Expectation.Kind.STAT && !Expectation.COMPARISON.matcher(value).matches()) {
      throw new UsageException(
          "write a figure, a comparison and a number, as in: collections >= 1");
    }
    if (kind != Expectation.Kind.OUTPUT && value.isEmpty()) {
      throw new UsageException("say what is expected, after the colon");
    }
    return new Expectation(kind, value);
  }

  private void finishCase() {
    if (options != null || !expectations.isEmpty()) {
      cases.add(
          new TestCase(
              start, options == null ? "" : options, input.toString(), List.copyOf(expectations)));
    }
    input.setLength(0);
    expectations.clear();
  }
}
