package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rootscan.gc.bridge.BridgeLibrary;
import org.rootscan.tools.c.ToolMissing;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.cache.CacheKey;
import org.rootscan.tools.cc.RubyApi;

/** The user's Ruby, and the shim that is built for it. */
final class HostRuby {
  final Path program;
  final RubyApi api;

  /** The {@code extconf.rb} files that the gem's gemspecs name. */
  final List<String> extensions;

  /** Tells it from any other, in the cache. */
  final String identity;

  private final BuildFolder folder;
  private final String clang;
  private final Path shim;

  HostRuby(String command, Path gem, String clang, BuildFolder folder) {
    this.folder = folder;
    this.clang = clang;
    Supplier<RuntimeException> missing =
        () ->
            new ToolMissing(
                "gem needs Ruby, and '"
                    + command
                    + "' cannot be run; install it (apt-get install ruby ruby-dev), or name it with"
                    + " --ruby");
    Path told = folder.resolve("facts");
    BuildFolder.Outcome outcome =
        folder.run(
            withoutBundler(
                command,
                folder.write("describe.rb", folder.script("describe.rb")).toString(),
                gem.toString(),
                told.toString()),
            missing);
    List<String> facts =
        Files.exists(told) ? new String(BuildFolder.read(told), UTF_8).lines().toList() : List.of();
    if (facts.size() < 4) {
      throw new ToolMissing(
          "'" + command + "' does not behave as Ruby does: " + outcome.said().strip());
    }
    program = Path.of(facts.get(0));
    String version = facts.get(1);
    extensions = facts.subList(4, facts.size());
    if (version.matches("([12]|3\\.0)\\..*")) {
      throw new ToolMissing(
          "gem needs Ruby 3.1 or later, and "
              + program
              + " is "
              + version
              + "; name another with --ruby");
    }
    if (!Files.exists(Path.of(facts.get(2), "ruby.h"))) {
      throw new ToolMissing(
          "gem needs Ruby's headers, and "
              + facts.get(2)
              + " has no ruby.h; install them (apt-get install ruby-dev)");
    }
    identity = program + " " + version + " " + program.toFile().lastModified();
    folder.bundled("shim/").forEach((name, text) -> folder.write("shim/" + name, text));
    shim =
        folder.write(
            "shim/shim.o",
            cached(
                "shim",
                () -> {
                  Path object = folder.resolve("shim/shim.o");
                  compile(
                      "-O1",
                      "-c",
                      "-isystem",
                      facts.get(2),
                      "-isystem",
                      facts.get(3),
                      "-idirafter",
                      folder.resolve("shim").toString(),
                      folder.resolve("shim/shim.c").toString(),
                      "-o",
                      object.toString());
                  return BuildFolder.read(object);
                }));
    api =
        new RubyApi(
            version,
            new String(cached("absent", () -> absent(missing)), UTF_8)
                .lines()
                .collect(Collectors.toSet()));
  }

  /** Bundler's settings would have a script look for a Gemfile, or lack the gems that it needs. */
  static ProcessBuilder withoutBundler(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("RUBYOPT");
    return builder;
  }

  /** Makes what Ruby loads in an extension's place. */
  void link(String target, Path socket) {
    String init = "Init_" + Path.of(target).getFileName();
    String path = socket.toString().replace("\\", "\\\\").replace("\"", "\\\"");
    Path source =
        folder.write(
            "lib/" + target + ".c",
            "void rootscan_start(const char *);\nvoid "
                + init
                + "(void) { rootscan_start(\""
                + path
                + "\"); }\n");
    compile(
        "-shared",
        "-pthread",
        source.toString(),
        shim.toString(),
        "-o",
        folder.resolve("lib/" + target + ".so").toString());
  }

  private byte[] absent(Supplier<RuntimeException> missing) {
    Path probe = folder.resolve("shim/probe.so");
    compile("-shared", folder.resolve("shim/probe.c").toString(), "-o", probe.toString());
    Path names = folder.write("shim/names", String.join("\n", BridgeLibrary.realNames()));
    BuildFolder.Outcome outcome =
        folder.run(
            withoutBundler(program.toString(), "--disable-gems", "-r", probe.toString(), "-e", "")
                .redirectInput(names.toFile()),
            missing);
    if (outcome.status() != 0) {
      throw new ToolMissing(
          program
              + " cannot load an extension that "
              + clang
              + " has built: "
              + outcome.said().strip());
    }
    return outcome.said().getBytes(UTF_8);
  }

  private void compile(String... words) {
    BuildFolder.Outcome outcome =
        folder.run(
            new ProcessBuilder(
                Stream.concat(Stream.of(clang, "-fPIC", "-w"), Stream.of(words)).toList()),
            () -> ToolMissing.clang(clang));
    if (outcome.status() != 0) {
      throw new ToolMissing(
          clang
              + " cannot build for this host, as gem needs it to; it may lack a linker or the C"
              + " library's headers (apt-get install binutils libc6-dev): "
              + outcome.said().strip());
    }
  }

  private byte[] cached(String kind, Supplier<byte[]> maker) {
    String name = new CacheKey(kind).with(identity).name();
    byte[] known = Cache.ofUser().get(name);
    if (known == null) {
      known = maker.get();
      Cache.ofUser().put(name, known);
    }
    return known;
  }
}
