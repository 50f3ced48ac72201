package org.rootscan.tools.gem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.run.Examples;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;

/**
 * The gem, which is only read.
 *
 * @param isExample whether it is a copy of one that ships in the jar
 */
record GemFolder(Path path, boolean isExample) {
  private static final String EXAMPLES = "examples/";

  /** Folders of these names hold tests that cannot pass in CRuby. */
  private static final List<String> OTHER_RUBIES = List.of("jruby", "truffleruby");

  static GemFolder of(String name, BuildFolder folder) {
    if (!name.startsWith(Examples.PREFIX)) {
      Path path = InputFiles.path(name).toAbsolutePath().normalize();
      if (!Files.isDirectory(path)) {
        throw new UsageException(
            name + " is not a folder; gem takes the gem's, and a command after --");
      }
      return new GemFolder(path, false);
    }
    String example = name.substring(Examples.PREFIX.length());
    List<String> known =
        folder.bundled(EXAMPLES).keySet().stream()
            .map(file -> file.substring(0, file.indexOf('/')))
            .distinct()
            .toList();
    if (!known.contains(example)) {
      throw Spelling.unknown("example gem", example, known);
    }
    folder
        .bundled(EXAMPLES + example + "/")
        .forEach((file, text) -> folder.write(example + "/" + file, text));
    return new GemFolder(folder.resolve(example), true);
  }

  /** One that was chosen is looked for in the gem, and then from the working folder. */
  List<Path> extconfs(List<String> chosen, List<String> inGemspec) {
    List<Path> scripts = new ArrayList<>();
    for (String name : chosen) {
      scripts.add(
          Stream.of(path.resolve(InputFiles.path(name)), InputFiles.path(name).toAbsolutePath())
              .filter(Files::isRegularFile)
              .findFirst()
              .orElseThrow(
                  () -> new UsageException("--ext names " + name + ", and there is no such file"))
              .normalize());
    }
    return chosen.isEmpty() ? Extconf.find(path, inGemspec) : scripts.stream().distinct().toList();
  }

  SourceFile read(Path source) {
    return isExample
        ? SourceDecoder.decode(path.relativize(source).toString(), BuildFolder.read(source), null)
        : SourceDecoder.read(source, Extension.shown(source));
  }

  /**
   * The command that runs its tests. A Rakefile's task is passed over, since that would compile
   * into the gem.
   */
  List<String> tests(Path ruby) {
    List<String> words = new ArrayList<>(List.of(ruby.toString(), "-Ilib"));
    for (String folder : List.of("test", "tests")) {
      List<String> files = testsUnder(folder, "(test_.*|tc_.*|.*_test|tests?)\\.rb");
      if (!files.isEmpty()) {
        words.add("-I" + folder);
        if (Files.exists(path.resolve(folder + "/lib/helper.rb"))) {
          words.addAll(List.of("-I" + folder + "/lib", "-rhelper"));
        }
        words.addAll(
            List.of("-e", "ARGV.slice!(0..).each { |file| require File.expand_path(file) }"));
        words.addAll(files);
        return words;
      }
    }
    if (!testsUnder("spec", ".*_spec\\.rb").isEmpty()) {
      words.addAll(List.of("-S", "rspec"));
      if (!Extconf.filesUnder(path.resolve("spec"), ".*_spec\\.rb").stream()
          .allMatch(this::isForThisRuby)) {
        words.add("--exclude-pattern=spec/**/{" + String.join(",", OTHER_RUBIES) + "}/**/*");
      }
    } else if (Files.isRegularFile(path.resolve("test.rb"))) {
      words.add("test.rb");
    } else {
      throw new UsageException(
          "there are no tests under test or spec; give the command that runs them, as in: rootscan"
              + " gem -- ruby -Ilib try.rb");
    }
    return words;
  }

  private List<String> testsUnder(String folder, String pattern) {
    return Extconf.filesUnder(path.resolve(folder), pattern).stream()
        .filter(this::isForThisRuby)
        .map(file -> path.relativize(file).toString())
        .toList();
  }

  private boolean isForThisRuby(Path file) {
    return OTHER_RUBIES.stream()
        .noneMatch(name -> path.relativize(file).toString().contains("/" + name + "/"));
  }
}
