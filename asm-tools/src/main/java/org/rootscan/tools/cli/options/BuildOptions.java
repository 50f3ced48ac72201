package org.rootscan.tools.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.run.Program;
import picocli.CommandLine.Option;

/** The options that affect how source is built. */
public final class BuildOptions {
  @Option(
      names = "-D",
      paramLabel = "NAME[=VALUE]",
      description = "Define a constant; the value defaults to 1.")
  List<String> defines = new ArrayList<>();

  @Option(names = "-I", paramLabel = "DIR", description = "Also look here for included files.")
  List<String> folders = new ArrayList<>();

  @Option(
      names = "-O",
      paramLabel = "LEVEL",
      description = "Optimise C: -O0, -O1 or -O2 (the default).")
  int optimisation = BuildSettings.DEFAULT.optimisation();

  @Option(
      names = "--clang",
      paramLabel = "PATH",
      description = "The clang that compiles C. Default: clang, on PATH.")
  String clang = BuildSettings.DEFAULT.clang();

  public BuildSettings settings() {
    List<Path> paths = new ArrayList<>();
    for (String folder : folders) {
      paths.add(InputFiles.path(folder));
    }
    return new BuildSettings(defines, paths, optimisation, clang);
  }

  /** The words that name this same program on another command line, quoted for a shell. */
  public String spell(List<String> files) {
    return Invocation.quoted(Stream.concat(files.stream(), settings().options().stream()).toList());
  }

  /** A program that is to be run with these options. */
  public Program load(List<String> files, RunOptions options) {
    return Program.load(
        files, settings().keepingWhole(CollectorSpec.functionsOf(options.collectors())));
  }

  public Program load(List<String> files) {
    return Program.load(files, settings());
  }
}
