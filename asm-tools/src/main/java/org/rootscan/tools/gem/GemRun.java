package org.rootscan.tools.gem;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Conversation;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.c.Parallel;
import org.rootscan.tools.files.HostEnvironment;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.UsageException;

/**
 * A command that has run with a gem's extensions in the machine.
 *
 * @param ruby its version
 * @param status the command's
 */
public record GemRun(
    String ruby, boolean compacts, List<Extension> extensions, List<Guest> guests, int status) {

  private static final long PROGRESS_MILLISECONDS = 250;

  /**
   * Where the command's output goes, and what is told to the user.
   *
   * @param console null for rootscan's own streams
   * @param built is given the extensions before the command starts
   */
  public record Surroundings(
      @Nullable Console console, Consumer<String> progress, Consumer<List<Extension>> built) {}

  public static GemRun of(GemSettings settings, Surroundings around) {
    try (BuildFolder folder = new BuildFolder();
        Listener listener = new Listener(settings, folder)) {
      GemFolder gem = GemFolder.of(settings.gem(), folder);
      around.progress().accept("preparing");
      HostRuby ruby = new HostRuby(settings.ruby(), gem.path(), settings.build().clang(), folder);
      List<Path> scripts = gem.extconfs(settings.extconfs(), ruby.extensions);
      List<String> command =
          settings.command().isEmpty() ? gem.tests(ruby.program) : settings.command();
      List<Extension> extensions = build(scripts, gem, ruby, settings, folder, around.progress());
      around.built().accept(extensions);
      for (int i = 0; i < extensions.size(); i++) {
        listener.open(i, extensions.get(i), folder.resolve(i + ".socket"));
      }
      Parallel.map(
          IntStream.range(0, extensions.size()).boxed().toList(),
          i -> {
            ruby.link(extensions.get(i).name(), folder.resolve(i + ".socket"));
            return i;
          },
          unused -> {});
      int status =
          run(starter(command, gem.path(), ruby, extensions, folder), folder, listener, around);
      return new GemRun(
          ruby.api.version(), settings.compacts(), extensions, listener.finish(), status);
    }
  }

  private static List<Extension> build(
      List<Path> scripts,
      GemFolder gem,
      HostRuby ruby,
      GemSettings settings,
      BuildFolder folder,
      Consumer<String> progress) {
    progress.accept("running extconf.rb");
    List<Optional<Extconf>> decided =
        Parallel.map(
            scripts,
            script ->
                Optional.ofNullable(
                    Extconf.run(script, "build" + scripts.indexOf(script), ruby, settings, folder)),
            unused -> {});
    List<Extension> extensions =
        decided.stream()
            .flatMap(Optional::stream)
            .map(
                each ->
                    Extension.of(
                        each,
                        ruby.api,
                        settings,
                        gem::read,
                        done -> progress.accept("compiling " + each.target() + ": " + done)))
            .toList();
    if (extensions.isEmpty()) {
      throw new UsageException(
          Extension.shown(scripts.get(0))
              + " never calls create_makefile, so there is no extension to check");
    }
    return extensions;
  }

  private static ProcessBuilder starter(
      List<String> command,
      Path gem,
      HostRuby ruby,
      List<Extension> extensions,
      BuildFolder folder) {
    String shims =
        extensions.stream()
            .map(
                each ->
                    quoted(each.name())
                        + " => "
                        + quoted(folder.resolve("lib/" + each.name() + ".so").toString()))
            .collect(Collectors.joining(", "));
    folder.write(
        "lib/" + Conversation.PRELUDE + ".rb",
        "module Rootscan; EXTENSIONS = {"
            + shims
            + "}; GEM = "
            + quoted(gem.toString())
            + "; VERSION = "
            + quoted(ruby.api.version())
            + "; end; "
            + folder.script("prelude.rb"));
    folder.write("lib/rubygems.rb", folder.script("rubygems.rb"));
    // The shell looks for the command on the new PATH, which Java would not.
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of("/bin/sh", "-c", "exec \"$@\"", "rootscan"), command.stream())
                    .toList())
            .directory(gem.toFile());
    Map<String, String> environment = builder.environment();
    Map<String, String> users = HostEnvironment.ofUser();
    environment.keySet().retainAll(users.keySet());
    users.forEach(
        (name, value) ->
            environment.compute(name, (unused, now) -> value.equals(now) ? now : value));
    if (!isFirstOnPath(ruby.program, environment.getOrDefault("PATH", ""))) {
      Path link =
          folder.write(
              "bin/ruby",
              "#!/bin/sh\nexec '" + ruby.program.toString().replace("'", "'\\''") + "' \"$@\"\n");
      link.toFile().setExecutable(true);
      environment.merge(
          "PATH", link.getParent() + ":" + ruby.program.getParent(), (old, own) -> own + ":" + old);
    }
    environment.merge("RUBYLIB", folder.resolve("lib").toString(), (old, own) -> own + ":" + old);
    environment.merge("RUBYOPT", "-r" + Conversation.PRELUDE, (old, own) -> own + " " + old);
    return builder;
  }

  private static boolean isFirstOnPath(Path ruby, String path) {
    Optional<File> first =
        Stream.of(path.split(":", -1))
            .map(each -> new File(each, "ruby"))
            .filter(File::canExecute)
            .findFirst();
    try {
      return first.isPresent() && Files.isSameFile(first.get().toPath(), ruby);
    } catch (IOException e) {
      return false;
    }
  }

  private static String quoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  private static int run(
      ProcessBuilder builder, BuildFolder folder, Listener listener, Surroundings around) {
    Console console = around.console();
    try {
      Process process =
          folder.start(
              console == null
                  ? builder.inheritIO()
                  : builder.redirectInput(ProcessBuilder.Redirect.INHERIT));
      List<CompletableFuture<Void>> copies =
          console == null
              ? List.of()
              : List.of(
                  copy(process.getInputStream(), console.out()),
                  copy(process.getErrorStream(), console.err()));
      // On a shared screen the command's own output is the sign of progress.
      while (console != null
          && process
              .onExit()
              .completeOnTimeout(process, PROGRESS_MILLISECONDS, TimeUnit.MILLISECONDS)
              .join()
              .isAlive()) {
        around.progress().accept("running: " + Table.count(listener.calls(), "call"));
      }
      around.progress().accept("");
      int status = folder.finish(process);
      copies.forEach(CompletableFuture::join);
      return status;
    } catch (IOException e) {
      throw new UsageException("cannot start the command: " + InputFiles.reason(e));
    }
  }

  /** If the reader has gone, closing the pipe tells the command. */
  private static CompletableFuture<Void> copy(InputStream from, OutputStream to) {
    return CompletableFuture.runAsync(
        () -> {
          try (from) {
            byte[] buffer = new byte[1 << 13];
            for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
              to.write(buffer, 0, count);
              to.flush();
            }
          } catch (IOException closed) {
            // There is no one to tell.
          }
        },
        work -> new Thread(work, "rootscan output").start());
  }

  /** The name that stands for the collector in reports. */
  private Setup setup() {
    CollectorSpec like = org.rootscan.gc.collector.registry.Collectors.parse("ruby31");
    return new Setup(
        extensions.get(0).file().machine(),
        new CollectorSpec("Ruby " + ruby, like.type(), like.settings(), null),
        EngineChoice.INTERPRETER,
        Long.MAX_VALUE,
        List.of());
  }

  /** All the guests' findings, each once. */
  public Check check() {
    List<Setup> setups = List.of(setup());
    List<Coverage> each = guests.stream().map(Guest::coverage).toList();
    Coverage all =
        new Coverage(
            each.size(),
            each.stream().mapToLong(Coverage::points).sum(),
            each.stream().mapToLong(Coverage::forced).sum(),
            each.stream().mapToInt(Coverage::sites).max().orElse(0),
            each.stream().mapToInt(Coverage::stacks).max().orElse(0));
    List<String> notes =
        guests.stream()
            .filter(guest -> !guest.trouble().isEmpty())
            .map(
                guest ->
                    extensions.get(guest.extension()).name()
                        + " could not carry on: "
                        + guest.trouble())
            .distinct()
            .toList();
    return new Check(
        Check.merged(
            guests.stream()
                .flatMap(guest -> guest.findings().stream())
                .map(finding -> new Check.Merged(finding, StressMode.PROMPT, setups))
                .toList()),
        all,
        setups,
        null,
        notes,
        "",
        0);
  }

  public long calls() {
    return guests.stream().mapToLong(Guest::calls).sum();
  }

  /**
   * Each of the gem's C functions, and whether any guest ran it. One that is in several extensions
   * counts once.
   */
  public Map<String, Boolean> functions() {
    Map<String, Boolean> all = new TreeMap<>();
    Stream.concat(
            extensions.stream().map(each -> each.functions(address -> false)),
            guests.stream().map(Guest::functions))
        .forEach(some -> some.forEach((name, ran) -> all.merge(name, ran, Boolean::logicalOr)));
    return all;
  }
}
