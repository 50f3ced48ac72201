package org.rootscan.tools.c;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.code.AssemblyText;
import org.rootscan.tools.c.debug.ProgramSymbols;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.ir.UnitReader;
import org.rootscan.tools.c.lower.Lowering;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;

/**
 * The files of one program, built for any machine. Machines that C cannot tell apart share clang's
 * work.
 */
public final class Compilation {
  /** What a file of assembly, C or IR ends in. */
  public static final List<String> EXTENSIONS = List.of(".s", ".c", ".ll");

  /** A macro of the machine's, a way to spell one in pieces, or a header that may do either. */
  private static final Pattern MAY_TEST_MACROS =
      Pattern.compile(
          "__ROOTSCAN_(?!_)|sparc|mc68000|##|(?:include|import)(?!\\s*<\\w[\\w/]*\\.h>)");

  private record Parsed(Unit unit, String warnings) {}

  private record Lowered(
      List<SourceFile> files,
      Map<String, UnaryOperator<Diagnostic>> generated,
      String warnings,
      Lowering lowering) {}

  private final List<SourceFile> files;
  private final BuildSettings settings;
  private final ExportTable exports;
  private final Predicate<String> mayRead;
  private final Map<String, Parsed> parsed = new HashMap<>();
  private final Map<String, SourceFile> sources = new LinkedHashMap<>();
  private @Nullable Headers headers;

  public Compilation(List<SourceFile> files, BuildSettings settings, ExportTable exports) {
    this(files, settings, exports, name -> true);
  }

  /** Of the files that debug information names, it reads only those that pass a test. */
  public Compilation(
      List<SourceFile> files,
      BuildSettings settings,
      ExportTable exports,
      Predicate<String> mayRead) {
    this.exports = exports;
    this.mayRead = mayRead;
    this.files = files;
    this.settings = settings;
    files.forEach(file -> sources.put(file.name(), file));
  }

  private static boolean endsIn(SourceFile file, String extension) {
    return file.name().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  private static boolean isAssembly(SourceFile file) {
    return !endsIn(file, ".c") && !endsIn(file, ".ll");
  }

  /** IR has a word size and a byte order built in. Any other file fits every machine. */
  public synchronized boolean fits(MachineSpec machine) {
    for (SourceFile file : files) {
      if (endsIn(file, ".ll") && !fits(parse(file, machine).unit().layout(), machine)) {
        return false;
      }
    }
    return true;
  }

  private static boolean fits(Layout layout, MachineSpec machine) {
    return layout.pointerSize() == machine.wordSize()
        && layout.isBigEndian() == machine.bigEndian();
  }

  public synchronized Assembler.Result build(MachineSpec machine, boolean withListing) {
    Assembler assembler =
        new Assembler(machine, exports, settings.defines(), settings.includeFolders());
    if (files.stream().allMatch(Compilation::isAssembly)) {
      return assembler.assemble(files, Map.of(), withListing);
    }
    Lowered lowered = lower(machine);
    Assembler.Result result = assembler.assemble(lowered.files(), lowered.generated(), withListing);
    Map<String, SourceFile> all = new LinkedHashMap<>(sources);
    all.putAll(result.sources());
    all.keySet().removeAll(lowered.generated().keySet());
    List<ProgramSymbols.File> described = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      if (!isAssembly(files.get(i))) {
        described.add(
            new ProgramSymbols.File(parse(files.get(i), machine).unit(), result.renamed().get(i)));
      }
    }
    return new Assembler.Result(
        result.image(),
        all,
        lowered.warnings() + result.warnings(),
        result.listing(),
        result.renamed(),
        new ProgramSymbols(result.image(), described, lowered.lowering()));
  }

  /** The assembly of every file, one after another. */
  public synchronized String assembly(MachineSpec machine) {
    return String.join("\n", lower(machine).files().stream().map(SourceFile::text).toList());
  }

  private Lowered lower(MachineSpec machine) {
    List<Parsed> units =
        files.stream().filter(file -> !isAssembly(file)).map(file -> parse(file, machine)).toList();
    Problems problems = new Problems(this::source);
    Lowering lowering = new Lowering(machine, units.stream().map(Parsed::unit).toList(), problems);
    Iterator<Parsed> next = units.iterator();
    List<SourceFile> assembly = new ArrayList<>();
    Map<String, UnaryOperator<Diagnostic>> generated = new HashMap<>();
    for (SourceFile file : files) {
      if (isAssembly(file)) {
        assembly.add(file);
        continue;
      }
      Unit unit = next.next().unit();
      if (!fits(unit.layout(), machine)) {
        throw new SourceException(
            Diagnostic.about(
                file.name(),
                "this IR is for a "
                    + unit.layout().pointerSize() * Byte.SIZE
                    + "-bit "
                    + (unit.layout().isBigEndian() ? "big" : "little")
                    + "-endian machine, which "
                    + machine.name()
                    + " is not; choose another with -m, or compile with --target="
                    + Target.of(machine).triple()));
      }
      AssemblyText text = lowering.lower(unit);
      text.files().forEach(this::source);
      assembly.add(new SourceFile(file.name() + ".s", text.text(), null));
      generated.put(
          file.name() + ".s",
          found ->
              found.line() == 0
                  ? Diagnostic.about(file.name(), found.message())
                  : problems.at(text.originOf(found.line()), found.message()));
    }
    problems.throwIfAny();
    return new Lowered(
        assembly,
        generated,
        String.join("", units.stream().map(Parsed::warnings).toList()),
        lowering);
  }

  private Parsed parse(SourceFile file, MachineSpec machine) {
    boolean isC = endsIn(file, ".c");
    Target target = Target.of(machine);
    return parsed.computeIfAbsent(
        file.name() + " " + (isC ? seenBy(file, target) : ""),
        unused -> {
          Clang.Output output =
              isC ? Clang.compile(file, target, settings, headers()) : new Clang.Output(file, "");
          Problems problems = new Problems(this::source);
          Unit unit = UnitReader.read(output.ir(), problems);
          problems.throwIfAny();
          return new Parsed(unit, output.warnings());
        });
  }

  /** As much of a target as a file can depend on. The bundled headers test none of its macros. */
  private String seenBy(SourceFile file, Target target) {
    boolean mayTest =
        !settings.includeFolders().isEmpty()
            || MAY_TEST_MACROS.matcher(file.text() + settings.defines()).find();
    return target.triple() + " " + target.abi() + " " + (mayTest ? target.macros() : "");
  }

  private Headers headers() {
    headers = headers != null ? headers : new Headers(exports);
    return headers;
  }

  /** A file that debug information names, if it can be read; reports then show its lines. */
  private @Nullable SourceFile source(String name) {
    try {
      return sources.computeIfAbsent(
          name,
          unused ->
              mayRead.test(name) && Files.isRegularFile(InputFiles.path(name))
                  ? SourceDecoder.read(InputFiles.path(name), name)
                  : null);
    } catch (UsageException | SourceException unreadable) {
      return null;
    }
  }
}
