package org.rootscan.tools.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.c.Input;
import org.rootscan.tools.c.object.ObjectFile;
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
    return linking(sources.stream().<Input>map(Input.Source::new).toList(), settings, null);
  }

  private static Program linking(
      List<Input> inputs, BuildSettings settings, @Nullable Image image) {
    return new Program(
        inputs.get(0).name(),
        new Compilation(inputs, settings, Exports.libcAndRuby(), name -> true),
        image);
  }

  /** Reads files and examples. An image is known by its contents, whatever it is called. */
  public static Program load(List<String> arguments, BuildSettings settings) {
    List<Input> inputs = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.startsWith(Examples.PREFIX)) {
        inputs.add(new Input.Source(Examples.source(argument)));
        continue;
      }
      Path path = InputFiles.path(argument);
      byte[] bytes = read(path, argument);
      boolean isImage = ImageFormat.isImage(bytes);
      Input input =
          isImage ? new Input.Compiled(argument, List.of(), false) : Input.of(argument, bytes);
      Image image = isImage ? image(path, argument, bytes) : input.image();
      if (image == null) {
        inputs.add(input);
      } else if (arguments.size() > 1 || !settings.defines().isEmpty()) {
        throw new UsageException(
            argument
                + (isImage ? " is an image" : " is an executable")
                + ", which is already linked: it takes no other files and no -D");
      } else {
        return linking(List.of(input), settings, image);
      }
    }
    return linking(inputs, settings, null);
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
    if (image == null) {
      return compilation.build(machine, withListing);
    }
    return compilation.objectFiles().isEmpty()
        ? new Assembler.Result(image, Map.of(), "", "")
        : compilation.describe(image);
  }

  /** Names who is told how many of its files have been compiled. */
  public void reportTo(Consumer<String> progress) {
    compilation.reportTo(progress);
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
    List<ObjectFile> objects = compilation.objectFiles();
    if (named.isEmpty() && !objects.isEmpty()) {
      return List.of(objects.get(0).machine());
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
    return compilation.assembly(machine, true);
  }
}
