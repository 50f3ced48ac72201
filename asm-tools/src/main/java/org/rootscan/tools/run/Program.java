package org.rootscan.tools.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.image.ImageFormat;

/**
 * What the user named as the program: source files to build for any machine, or one finished image.
 */
public final class Program {
  private static final int LARGEST_IMAGE = Integer.MAX_VALUE - 16;

  private final String name;
  private final Compilation compilation;
  private final @Nullable Image image;

  private Program(String name, Compilation compilation, @Nullable Image image) {
    this.name = name;
    this.compilation = compilation;
    this.image = image;
  }

  public static Program of(List<SourceFile> sources, BuildSettings settings) {
    return new Program(
        sources.get(0).name(), new Compilation(sources, settings, Exports.libcAndRuby()), null);
  }

  /** Reads files and examples. An image is known by its contents, whatever it is called. */
  public static Program load(List<String> arguments, BuildSettings settings) {
    List<SourceFile> sources = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.startsWith(Examples.PREFIX)) {
        sources.add(Examples.source(argument));
        continue;
      }
      Path path = InputFiles.path(argument);
      byte[] bytes = read(path, argument);
      if (!ImageFormat.isImage(bytes)) {
        sources.add(SourceDecoder.decode(argument, bytes, path.toAbsolutePath().getParent()));
      } else if (arguments.size() > 1 || !settings.defines().isEmpty()) {
        throw new UsageException(
            argument + " is an image, which is already linked: it takes no other files and no -D");
      } else {
        return new Program(
            argument,
            new Compilation(List.of(), settings, Exports.libcAndRuby()),
            image(path, argument, bytes));
      }
    }
    return of(sources, settings);
  }

  private static byte[] read(Path path, String argument) {
    if (!Files.exists(path) && Examples.names().contains(argument)) {
      throw new UsageException(
          "there is no file " + argument + "; did you mean " + Examples.PREFIX + argument + "?");
    }
    return InputFiles.read(path, argument, SourceDecoder.LARGEST);
  }

  private static Image image(Path path, String name, byte[] start) {
    try {
      return ImageFormat.read(
          start.length > SourceDecoder.LARGEST
              ? InputFiles.read(path, name, LARGEST_IMAGE)
              : start);
    } catch (ImageException e) {
      throw new SourceException(Diagnostic.about(name, String.valueOf(e.getMessage())));
    }
  }

  /** The name of its first file, which is its {@code argv[0]}. */
  public String name() {
    return name;
  }

  /** The machine that it is tied to, if it is an image. */
  public @Nullable MachineSpec fixedMachine() {
    return image == null ? null : image.machine();
  }

  public Assembler.Result build(MachineSpec machine) {
    return build(machine, false);
  }

  public Assembler.Result build(MachineSpec machine, boolean withListing) {
    return image != null
        ? new Assembler.Result(image, Map.of(), "", "")
        : compilation.build(machine, withListing);
  }

  /**
   * The machines that were named; if none, an image's own, or else those of the usual ones that it
   * fits.
   */
  public List<MachineSpec> machines(List<String> named, List<String> usual) {
    if (image != null) {
      String own = image.machine().name();
      return named.isEmpty()
          ? List.of(image.machine())
          : Machines.parse(named.stream().map(option -> Settings.named(option, own)).toList());
    }
    return named.isEmpty() ? fitting(Machines.parse(usual)) : Machines.parse(named);
  }

  /**
   * Those of these machines that it can be built for; all of them if there are none, so that
   * building says why.
   */
  public List<MachineSpec> fitting(List<MachineSpec> machines) {
    List<MachineSpec> fitting = new ArrayList<>();
    for (MachineSpec machine : machines) {
      if (compilation.fits(machine)) {
        fitting.add(machine);
      }
    }
    return fitting.isEmpty() ? machines : fitting;
  }

  /** The assembly that its files are or become. */
  public String assembly(MachineSpec machine) {
    return compilation.assembly(machine);
  }
}
