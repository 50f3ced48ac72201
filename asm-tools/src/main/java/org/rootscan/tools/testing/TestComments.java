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

  private final CommentScanner scanner;

  // A run of adjacent comments of ours. What might be prose is an error only in a run with a case
  // or an expectation.
  private final List<String> doubts = new ArrayList<>();
  private boolean amongExpectations;

  private TestComments(SourceFile file) {
    this.file = file;
    scanner = new CommentScanner(file.name());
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
    int words = scanner.wordsIn(line);
    if (!comment.find()) {
      checkForNearMiss(line, number, words);
      return;
    }
    if (!comment.group(1).equalsIgnoreCase("input")) {
      confirmDoubts();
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
        problems.append(error(line, number, comment.start(1), String.valueOf(e.getMessage())));
      }
    }
  }

  private void checkForNearMiss(String line, int number, int from) {
    int close = line.indexOf("*/", from);
    String words = line.substring(from, close < 0 ? line.length() : close).strip();
    NearMisses.Miss miss = words.isEmpty() ? null : NearMisses.in(words);
    if (miss == null) {
      doubts.clear();
      amongExpectations = false;
      return;
    }
    String advice =
        words.regionMatches(true, 0, miss.meant(), 0, miss.meant().length())
            ? "put a space and one ; or // before it, or a * inside a block comment"
            : "write '" + miss.meant() + "', or reword it if it is prose";
    doubts.add(error(line, number, from, "this comment would be ignored; " + advice));
    if (miss.certain() || amongExpectations) {
      confirmDoubts();
    }
  }

  private void confirmDoubts() {
    doubts.forEach(problems::append);
    doubts.clear();
    amongExpectations = true;
  }

  private String error(String line, int number, int index, String message) {
    return new Diagnostic(true, file.name(), number, index + 1, message, line, List.of()).render();
  }

  private static Expectation expectation(String word, String text) {
    List<String> names = Stream.of(Expectation.Kind.values()).map(Expectation.Kind::id).toList();
    if (!names.contains(word.toLowerCase(Locale.ROOT))) {
      throw Spelling.unknown("expectation", word, names);
    }
    Expectation.Kind kind = Expectation.Kind.valueOf(word.toUpperCase(Locale.ROOT));
    String value = kind == Expectation.Kind.OUTPUT ? text : text.strip();
    if (kind == Expectation.Kind.STATUS
        && !(value.matches("\\d{1,3}") && Integer.parseInt(value) <= 255)) {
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
