package org.rootscan.tools.assembler;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.tools.assembler.link.FrameRules;
import org.rootscan.tools.assembler.link.FunctionEnds;
import org.rootscan.tools.assembler.link.Linker;
import org.rootscan.tools.assembler.syntax.Diagnostics;
import org.rootscan.tools.assembler.unit.Definition;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.assembler.unit.Scope;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;

/** Builds an image from source files. */
public final class Assembler {
  /** The name under which {@code -D} definitions are read. */
  static final String COMMAND_LINE = "-D";

  /**
   * What was built.
   *
   * @param sources every file that was read, by name
   * @param warnings rendered; empty if there are none
   * @param listing empty unless it was asked for
   * @param renamed for each file, the labels that have other names in the image
   * @param symbols the types and variables of whatever was compiled from C
   */
  public record Result(
      Image image,
      Map<String, SourceFile> sources,
      String warnings,
      String listing,
      List<Map<String, String>> renamed,
      Symbols symbols) {
    public Result(Image image, Map<String, SourceFile> sources, String warnings, String listing) {
      this(image, sources, warnings, listing, List.of(), Symbols.NONE);
    }

    public Result withSources(Map<String, SourceFile> others) {
      return new Result(image, others, warnings, listing, renamed, symbols);
    }
  }

  /**
   * What one file has to do with others.
   *
   * @param errors rendered; empty if there are none
   */
  public record Externals(
      List<String> defined, Set<String> needed, boolean hasInitialisers, String errors) {}

  private final MachineSpec machine;
  private final ExportTable exports;
  private final List<String> defines;
  private final List<Path> includeFolders;

  /** Each define is {@code NAME} or {@code NAME=EXPRESSION}. */
  public Assembler(
      MachineSpec machine, ExportTable exports, List<String> defines, List<Path> includeFolders) {
    this.exports = exports;
    this.machine = machine;
    this.defines = defines;
    this.includeFolders = includeFolders;
  }

  public static List<String> directives() {
    return FileAssembler.directives();
  }

  /**
   * Assembles and links, or throws {@link SourceException} with everything that is wrong.
   *
   * @param generated the files that a compiler wrote, by name, each with the way back from a place
   *     in it to its source. They get no defines.
   */
  public Result assemble(
      List<SourceFile> files,
      Map<String, UnaryOperator<Diagnostic>> generated,
      boolean withListing) {
    Output output = new Output(machine, new Diagnostics(generated));
    Map<String, Long> predefined = exports.constants(machine);
    Listing listing = withListing ? new Listing() : null;
    for (SourceFile file : files) {
      read(
          file,
          generated.containsKey(file.name()) ? List.of() : defines,
          new FileAssembler(output, predefined, includeFolders, listing));
    }
    // A line that could not be read may have been the enter or the leave.
    boolean allRead = !output.diagnostics().hasErrors();
    Linker linker = new Linker(output, predefined, exports);
    Image image = linker.link(files.get(0).name());
    if (allRead) {
      new FrameRules(image, output).check();
    }
    if (!output.diagnostics().hasErrors()) {
      FunctionEnds.check(image, output, exports);
    }
    if (output.diagnostics().hasErrors()) {
      throw new SourceException(output.diagnostics().render());
    }
    return new Result(
        image,
        output.sources(),
        output.diagnostics().warnings(),
        listing == null ? "" : listing.render(image),
        linker.renamed(),
        Symbols.NONE);
  }

  /** Reads one file by itself, for a linker that chooses what to add to it. */
  public Externals externalsOf(SourceFile file) {
    Output output = new Output(machine, new Diagnostics(Map.of()));
    read(
        file, defines, new FileAssembler(output, exports.constants(machine), includeFolders, null));
    Scope scope = output.scopes().get(0);
    Set<String> needed = new TreeSet<>(scope.wanted());
    needed.removeIf(name -> scope.find(name) != null || scope.isWeak(name));
    return new Externals(
        scope.exports().stream().map(Definition::name).toList(),
        needed,
        !output.initialisers().isEmpty(),
        output.diagnostics().hasErrors() ? output.diagnostics().render() : "");
  }

  private static void read(SourceFile file, List<String> defines, FileAssembler assembler) {
    for (String define : defines) {
      assembler.read(new SourceFile(COMMAND_LINE, withValue(define), null));
    }
    assembler.read(file);
  }

  /** A constant cannot be empty, so {@code NAME=} is 1 as {@code NAME} is. */
  private static String withValue(String define) {
    int equals = define.indexOf('=');
    return equals < 0
        ? define + "=1"
        : define.substring(equals + 1).isBlank() ? define + "1" : define;
  }
}
