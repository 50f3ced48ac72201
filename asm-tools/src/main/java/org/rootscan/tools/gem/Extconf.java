package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ToolMissing;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.cache.CacheKey;
import org.rootscan.tools.cc.Request;
import org.rootscan.tools.cc.RubyApi;
import org.rootscan.tools.cc.StartScript;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.UsageException;

/**
 * What an {@code extconf.rb} has decided.
 *
 * @param target the name that {@code create_makefile} was given
 * @param flags for clang
 */
record Extconf(String target, List<Path> sources, List<String> flags) {
  private static final int LINES_SHOWN = 15;
  private static final Pattern BUILT_IN = Pattern.compile("-l(c|m|pthread|dl|rt|crypt|gmp|ruby.*)");

  /** The gem's, as its gemspec names them, or else where they usually are. */
  static List<Path> find(Path gem, List<String> named) {
    List<Path> found = named.stream().map(gem::resolve).filter(Files::isRegularFile).toList();
    if (found.isEmpty()) {
      found = filesUnder(gem.resolve("ext"), "extconf\\.rb");
    }
    if (found.isEmpty() && Files.isRegularFile(gem.resolve("extconf.rb"))) {
      found = List.of(gem.resolve("extconf.rb"));
    }
    if (found.isEmpty()) {
      throw new UsageException(
          gem
              + " has no extconf.rb: none in a gemspec, under ext, or at its top; name one with"
              + " --ext");
    }
    return found;
  }

  static List<Path> filesUnder(Path folder, String pattern) {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file) && String.valueOf(file.getFileName()).matches(pattern))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UsageException("cannot read " + folder + ": " + InputFiles.reason(e));
    }
  }

  /**
   * Runs one in a folder of its own, with {@code cc} as its compiler. Returns null if it declines
   * to build anything.
   */
  static @Nullable Extconf run(
      Path script, String name, HostRuby ruby, GemSettings settings, BuildFolder folder) {
    Path home = requireNonNull(script.getParent());
    CacheKey key =
        new CacheKey("answers")
            .with(
                List.of(
                    ruby.identity,
                    script.toString(),
                    settings.machine().name(),
                    settings.build().clang()));
    filesUnder(home, ".*\\.h")
        .forEach(header -> key.with(header.toString()).with(BuildFolder.read(header)));
    String answers = key.name();
    Optional.ofNullable(Cache.ofUser().get(answers))
        .ifPresent(known -> folder.write(name + "/answers", known));
    Path compiler = folder.write(name + "/rootscan-cc", StartScript.compiler());
    compiler.toFile().setExecutable(true);
    Path place = folder.resolve(name);
    ProcessBuilder builder =
        HostRuby.withoutBundler(
                ruby.program.toString(),
                folder.write(name + ".rb", folder.script("extconf.rb")).toString(),
                compiler.toString(),
                folder.resolve(name + ".socket").toString(),
                script.toString())
            .directory(place.toFile());
    Map<String, String> environment =
        Map.of(
            RubyApi.VARIABLE,
            ruby.api.spell(),
            "ROOTSCAN_MACHINE",
            settings.machine().name(),
            "ROOTSCAN_CLANG",
            settings.build().clang());
    builder.environment().putAll(environment);
    BuildFolder.Outcome outcome;
    try (Sockets sockets = new Sockets()) {
      sockets.listen(folder.resolve(name + ".socket"), new Probes(environment)::answer);
      outcome = folder.run(builder, () -> new ToolMissing(ruby.program + " cannot be run"));
    }
    Map<String, List<String>> plan = read(place.resolve("plan"));
    List<String> outside =
        plan.getOrDefault("library", List.of()).stream()
            .filter(library -> !BUILT_IN.matcher(library).matches())
            .map(library -> library.replaceFirst("^-l", ""))
            .toList();
    if (!outside.isEmpty() || (outcome.status() != 0 && plan.containsKey("lacking"))) {
      throw refusal(
          script,
          "it needs the outside library "
              + String.join(
                  " or ",
                  outside.isEmpty()
                      ? new LinkedHashSet<>(requireNonNull(plan.get("lacking")))
                      : outside)
              + ", which cannot run in the machine",
          outcome);
    } else if (outcome.status() != 0) {
      throw refusal(script, "it failed, with status " + outcome.status(), outcome);
    }
    Cache.ofUser().put(answers, BuildFolder.read(place.resolve("answers")));
    if (!plan.containsKey("target")) {
      return null;
    }
    List<Path> sources =
        plan.getOrDefault("source", List.of()).stream().map(place::resolve).toList();
    for (Path source : sources) {
      if (!source.toString().endsWith(".c") || !Files.exists(source)) {
        throw refusal(
            script,
            "it builds "
                + source.getFileName()
                + ", and only C that is there already can be compiled",
            new BuildFolder.Outcome(0, ""));
      }
    }
    List<String> flags =
        plan.getOrDefault("flag", List.of()).stream()
            .map(
                flag ->
                    flag.startsWith("-I") && flag.length() > 2
                        ? "-I" + Extension.shown(place.resolve(flag.substring(2)).normalize())
                        : flag)
            .filter(flag -> !flag.startsWith("-W"))
            .toList();
    return new Extconf(plan.get("target").get(0), sources, new Request(flags).clangFlags());
  }

  private static Map<String, List<String>> read(Path plan) {
    String text = Files.exists(plan) ? new String(BuildFolder.read(plan), UTF_8) : "";
    return Stream.of(text.split("\0", -1))
        .filter(fact -> fact.contains(" "))
        .map(fact -> fact.split(" ", 2))
        .collect(
            Collectors.groupingBy(
                fact -> fact[0], Collectors.mapping(fact -> fact[1], Collectors.toList())));
  }

  private static SourceException refusal(Path script, String why, BuildFolder.Outcome outcome) {
    List<String> said =
        outcome
            .said()
            .replaceFirst("(?s)\\*\\*\\* \\S+ failed \\*\\*\\*.*?\\n(\\t--[^\\n]*\\n)+", "")
            .lines()
            .toList();
    return new SourceException(
        Diagnostic.about(Extension.shown(script), why).render()
            + said.stream()
                .skip(Math.max(0, said.size() - LINES_SHOWN))
                .map(line -> "  " + Diagnostic.printable(line) + "\n")
                .collect(Collectors.joining()));
  }
}
