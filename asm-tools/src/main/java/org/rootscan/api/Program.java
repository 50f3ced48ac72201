package org.rootscan.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.Examples;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.ImageFormat;

/**
 * Source files to link together, or an image, and how to build them. Files are read when the
 * program is used.
 */
public final class Program {
  private final String name;
  private final Function<BuildSettings, org.rootscan.tools.run.Program> loader;
  private final BuildSettings settings;

  private Program(
      String name,
      Function<BuildSettings, org.rootscan.tools.run.Program> loader,
      BuildSettings settings) {
    this.name = name;
    this.loader = loader;
    this.settings = settings;
  }

  /** Files of assembly, C or LLVM IR, told apart by their extensions; or one image. */
  public static Program of(Path first, Path... more) {
    return named(Stream.concat(Stream.of(first), Stream.of(more)).map(Path::toString).toList());
  }

  /** A bundled example, such as {@code hidden-roots} or {@code missing-guard.c}. */
  public static Program example(String name) {
    return named(List.of(Examples.PREFIX + name));
  }

  /**
   * Source text, read as a file of this name would be: {@code test.s}, {@code test.c} or {@code
   * test.ll}.
   */
  public static Program ofText(String fileName, String text) {
    return new Program(
        fileName,
        settings ->
            org.rootscan.tools.run.Program.of(
                List.of(SourceDecoder.decode(fileName, text.getBytes(UTF_8), null)), settings),
        BuildSettings.DEFAULT);
  }

  private static Program named(List<String> names) {
    return new Program(
        String.join(" ", names),
        settings -> org.rootscan.tools.run.Program.load(names, settings),
        BuildSettings.DEFAULT);
  }

  /** As {@code -D}: {@code NAME} or {@code NAME=VALUE}. */
  public Program define(String definition) {
    return with(settings.defining(List.of(definition)));
  }

  /** As {@code -I}. */
  public Program include(Path folder) {
    return with(
        new BuildSettings(
            settings.defines(),
            Stream.concat(settings.includeFolders().stream(), Stream.of(folder)).toList(),
            settings.optimisation(),
            settings.clang()));
  }

  /** As {@code -O}: 0, 1, or the default of 2. */
  public Program optimise(int level) {
    return with(RootscanException.translating(() -> settings.optimising(level)));
  }

  /** As {@code --clang}. */
  public Program clang(String path) {
    return with(
        new BuildSettings(
            settings.defines(), settings.includeFolders(), settings.optimisation(), path));
  }

  /** The image file that {@code asm} would write for a machine. Every later release opens it. */
  public byte[] assemble(String machine) {
    return RootscanException.translating(
        () -> ImageFormat.write(load(List.of()).build(Machines.parse(machine)).image()));
  }

  private Program with(BuildSettings changed) {
    return new Program(name, loader, changed);
  }

  org.rootscan.tools.run.Program load(List<String> collectors) {
    return loader.apply(
        settings.keepingWhole(
            CollectorSpec.functionsOf(collectors.stream().map(Collectors::parse).toList())));
  }

  /** The program as a command line names it. */
  @Override
  public String toString() {
    return String.join(" ", Stream.concat(Stream.of(name), settings.options().stream()).toList());
  }
}
