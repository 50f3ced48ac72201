package org.rootscan.tools.cc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.UsageException;

/** What a command line in gcc's manner asks for. */
public final class Request {
  /** Where to stop. Of several that are asked for, the earliest counts. */
  enum Goal {
    PREPROCESS,
    CHECK_SYNTAX,
    ASSEMBLY,
    OBJECTS,
    /** {@code -r}: one object file from several. */
    JOINED,
    SHARED,
    EXECUTABLE
  }

  /**
   * A file, or a library to look for.
   *
   * @param language what {@code -x} said; empty if the name decides
   * @param whole whether all of an archive is taken
   */
  record Item(String name, boolean isLibrary, String language, boolean whole) {}

  /** Their value may be joined to them. Longer names come before those that they start with. */
  private static final List<String> VALUED =
      List.of(
          "--machine",
          "--clang",
          "-isystem",
          "-iquote",
          "-idirafter",
          "-MF",
          "-MT",
          "-MQ",
          "-o",
          "-x",
          "-I",
          "-D",
          "-U",
          "-L",
          "-l");

  /**
   * The host's own headers, and a real Ruby's, describe libraries that the machine does not have.
   */
  private static final Pattern HOST_HEADERS =
      Pattern.compile(
          "/usr/include(/[^/]+-linux-[^/]+)?/*|.*/include/([^/]+/)?ruby-\\d[\\d.+]*(/.*)?");

  final List<Item> items = new ArrayList<>();
  final List<String> libraryFolders = new ArrayList<>();
  final List<String> neededNames = new ArrayList<>();
  final List<String> clangFlags = new ArrayList<>();
  final List<String> preprocessorFlags = new ArrayList<>();
  final List<String> queries = new ArrayList<>();
  final List<String> ignored = new ArrayList<>();
  final MakeRule rule = new MakeRule();
  Goal goal = Goal.EXECUTABLE;
  @Nullable String output;
  @Nullable String machine;
  @Nullable String clang;
  int optimisation;
  boolean archivesOnly;

  private final Deque<String> words;
  private final Deque<String> forLinker = new ArrayDeque<>();
  private String language = "";
  private boolean whole;

  /** Reads the words, whose {@code @file}s have been expanded. */
  public Request(List<String> arguments) {
    words = new ArrayDeque<>(arguments);
    while (!words.isEmpty()) {
      String word = words.pop();
      if (word.equals("-") || !word.startsWith("-")) {
        items.add(new Item(word, false, language, whole));
      } else if (!switchOn(word) && !valued(word)) {
        other(word);
      }
    }
    forLinker(true);
  }

  /** Those that say how each source is to be compiled. */
  public List<String> clangFlags() {
    return List.copyOf(clangFlags);
  }

  private boolean switchOn(String flag) {
    switch (flag) {
      case "-E" -> stopAt(Goal.PREPROCESS);
      case "-fsyntax-only" -> stopAt(Goal.CHECK_SYNTAX);
      case "-S" -> stopAt(Goal.ASSEMBLY);
      case "-c" -> stopAt(Goal.OBJECTS);
      case "-r" -> stopAt(Goal.JOINED);
      case "-shared", "-dynamiclib", "-bundle" -> stopAt(Goal.SHARED);
      case "-M", "-MM" -> {
        rule.replacesOutput = true;
        stopAt(Goal.PREPROCESS);
      }
      case "-MD", "-MMD" -> rule.wanted = true;
      case "-MP" -> rule.phonyHeaders = true;
      case "-static" -> archivesOnly = true;
      case "-pthread" -> clangFlags.add("-D_REENTRANT");
      case "-u" -> neededNames.add(value(flag));
      case "-z" -> forLinker.addAll(List.of(flag, value(flag)));
      case "-Xpreprocessor" -> words.push(value(flag));
      case "-Xlinker" -> {
        forLinker.add(value(flag));
        forLinker(false);
      }
      case "-O", "-O1", "-Og" -> optimisation = 1;
      case "-O0" -> optimisation = 0;
      case "-v", "--version", "-dumpversion", "-dumpfullversion", "-dumpmachine" ->
          queries.add(flag);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void stopAt(Goal asked) {
    goal = asked.compareTo(goal) < 0 ? asked : goal;
  }

  private boolean valued(String word) {
    for (String flag : VALUED) {
      String joined = flag.startsWith("--") ? flag + "=" : flag;
      if (word.equals(flag) || word.startsWith(joined)) {
        take(flag, word.equals(flag) ? value(flag) : word.substring(joined.length()));
        return true;
      }
    }
    return false;
  }

  private void take(String flag, String value) {
    switch (flag) {
      case "--machine" -> machine = value;
      case "--clang" -> clang = value;
      case "-o" -> output = value;
      case "-x" -> language = value.equals("none") ? "" : value;
      case "-L" -> libraryFolders.add(value);
      case "-l" -> items.add(new Item(value, true, "", whole));
      case "-MF" -> rule.file = value;
      case "-MT" -> rule.targets.add(value);
      case "-MQ" -> rule.targets.add(MakeRule.quoted(value));
      case "-D", "-U" -> clangFlags.addAll(List.of(flag, value));
      default -> {
        if (!HOST_HEADERS.matcher(value).matches()) {
          clangFlags.addAll(List.of(flag, value));
        }
      }
    }
  }

  private void other(String flag) {
    FlagRules.requireHarmless(flag);
    if (flag.startsWith("-O")) {
      optimisation = 2;
    } else if (flag.startsWith("-Wl,")) {
      forLinker.addAll(List.of(flag.substring("-Wl,".length()).split(",", -1)));
      forLinker(false);
    } else if (flag.startsWith("-Wp,")) {
      forPreprocessor(List.of(flag.substring("-Wp,".length()).split(",", -1)));
    } else if (flag.matches("--?print-.+")) {
      queries.add(flag.replaceFirst("^--", "-"));
    } else if (FlagRules.PASSED_WITH_VALUE.contains(flag)) {
      clangFlags.addAll(List.of(flag, value(flag)));
    } else if (FlagRules.IGNORED_WITH_VALUE.contains(flag)) {
      value(flag);
    } else if (FlagRules.isPassed(flag) || flag.startsWith("-include")) {
      clangFlags.add(flag);
    } else if (FlagRules.isForPreprocessor(flag)) {
      preprocessorFlags.add(flag);
    } else {
      ignored.add(flag);
    }
  }

  /** The preprocessor's own {@code -MD} is followed by a file. */
  private void forPreprocessor(List<String> flags) {
    for (int i = flags.size() - 1; i >= 0; i--) {
      if (flags.get(i).matches("-MM?D") && i + 1 < flags.size()) {
        words.push("-MF");
      }
      words.push(flags.get(i));
    }
  }

  /**
   * Takes the linker's words so far. One that waits for its value stays, unless they are all there.
   */
  private void forLinker(boolean complete) {
    while (!forLinker.isEmpty()) {
      String flag = forLinker.element();
      boolean valued =
          flag.matches(
              "-[uzLlhRo]|--?(undefined|soname|rpath(-link)?|version-script|Map|install_name|exclude-libs)");
      if (valued && forLinker.size() == 1 && !complete) {
        return;
      }
      forLinker.pop();
      String value = valued && !forLinker.isEmpty() ? forLinker.pop() : "";
      linkerFlag(flag, value);
    }
  }

  private void linkerFlag(String flag, String value) {
    FlagRules.requireHarmless(flag);
    if (flag.matches("--?(no-)?whole-archive")) {
      whole = !flag.contains("no-");
    } else if (flag.matches("-u|--undefined(=.+)?")) {
      neededNames.add(flag.contains("=") ? flag.substring(flag.indexOf('=') + 1) : value);
    } else if (flag.matches("-[Ll].*")) {
      take(flag.substring(0, 2), flag.substring(2) + value);
    } else if (flag.matches("[^-].*\\.[ao]")) {
      items.add(new Item(flag, false, "", whole));
    }
  }

  private String value(String flag) {
    if (words.isEmpty()) {
      throw new UsageException(flag + " needs a value after it");
    }
    return words.pop();
  }
}
