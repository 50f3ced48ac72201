package org.rootscan.tools.c;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.code.AssemblyText;
import org.rootscan.tools.c.debug.ProgramSymbols;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.object.ObjectModule;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.symbols.DeferredSymbols;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.vm.image.Image;

/**
 * The modules of one program for one machine: it lowers them, chooses among them, and assembles.
 */
final class Link {
  /** When a module goes into the program. */
  enum When {
    ALWAYS,
    IF_NEEDED,
    /** Or if it has a constructor, which loading a shared library would run. */
    SHARED
  }

  private record Given(ObjectModule module, When when) {}

  private final Backend backend;
  private final Assembler assembler;
  private final SourceTexts sources;
  private final List<Given> given = new ArrayList<>();
  private final Map<ObjectModule, Backend.Lowered> lowered = new ConcurrentHashMap<>();
  private final Selection selection;

  Link(Backend backend, Assembler assembler, SourceTexts sources) {
    this.backend = backend;
    this.assembler = assembler;
    this.sources = sources;
    selection = new Selection(new Problems(sources::read));
  }

  /** Does a module's share of the work. Several threads may at once. */
  ObjectModule lower(ObjectModule module) {
    if (module.kind() != ObjectModule.Kind.ASSEMBLY) {
      lowered.put(module, backend.lower(module));
    }
    return module;
  }

  /** Takes a module that has been {@linkplain #lower lowered}. */
  void add(ObjectModule module, When when) {
    given.add(new Given(module, when));
  }

  /** Chooses among the modules, with some names needed from the start. */
  void select(List<String> needed) {
    List<Selection.Part> initialising = new ArrayList<>();
    for (Given each : given) {
      Selection.Part part = partOf(each.module());
      if (each.when() == When.ALWAYS) {
        selection.add(part);
      } else if (each.when() == When.SHARED && part.names().hasInitialisers()) {
        initialising.add(part);
      } else {
        selection.offer(part);
      }
    }
    Set<ByteBuffer> seen = new HashSet<>();
    for (Selection.Part part : initialising) {
      if (seen.add(ByteBuffer.wrap(part.module().packed())) && !selection.clashesWith(part)) {
        selection.add(part);
      }
    }
    needed.forEach(selection::need);
    selection.search();
  }

  /** The names that no module that was chosen defines. */
  List<String> missing() {
    return selection.missing();
  }

  /** Adds modules that have been lowered, after the choice has been made. */
  void supply(List<ObjectModule> modules) {
    modules.forEach(module -> selection.add(partOf(module)));
    selection.search();
  }

  List<ObjectModule> modules() {
    return selection.chosen().stream().map(Selection.Part::module).toList();
  }

  private Selection.Part partOf(ObjectModule module) {
    Backend.Lowered compiled = lowered.get(module);
    return new Selection.Part(
        module,
        compiled != null
            ? compiled.names()
            : ModuleNames.of(assembler.externalsOf(module.source())));
  }

  /** Each module that was chosen, as assembly. */
  List<SourceFile> assembly(boolean isWhole) {
    Set<String> variadics = selection.compiledVariadics();
    Set<String> names = new HashSet<>();
    List<SourceFile> files = new ArrayList<>();
    for (ObjectModule module : modules()) {
      Backend.Lowered compiled =
          isWhole
              ? lowered.computeIfPresent(
                  module, (unused, guessed) -> backend.settle(guessed, variadics))
              : lowered.get(module);
      if (compiled == null) {
        files.add(module.source());
        continue;
      }
      // One file may have been compiled twice, in different ways.
      String name = module.name() + ".s";
      while (!names.add(name)) {
        name += ".s";
      }
      sources.mention(compiled.files());
      files.add(new SourceFile(name, compiled.assembly(), null));
    }
    return files;
  }

  Assembler.Result assemble(String warnings, boolean withListing) {
    List<SourceFile> files = assembly(true);
    List<ObjectModule> modules = modules();
    Map<String, UnaryOperator<Diagnostic>> generated = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      Backend.Lowered compiled = lowered.get(modules.get(i));
      if (compiled != null) {
        generated.put(files.get(i).name(), new Origins(compiled));
      }
    }
    Assembler.Result result = assembler.assemble(files, generated, withListing);
    result.sources().values().stream()
        .filter(file -> !generated.containsKey(file.name()))
        .forEach(sources::add);
    Image image = result.image();
    List<Map<String, String>> renamed = result.renamed();
    return new Assembler.Result(
        image,
        sources,
        warnings + result.warnings(),
        result.listing(),
        renamed,
        new DeferredSymbols(() -> symbols(image, renamed)));
  }

  private Symbols symbols(Image image, List<Map<String, String>> renamed) {
    List<ObjectModule> modules = modules();
    List<Integer> described =
        IntStream.range(0, modules.size())
            .filter(i -> modules.get(i).kind() == ObjectModule.Kind.IR)
            .boxed()
            .toList();
    return new ProgramSymbols(
        image,
        Parallel.map(
            described,
            i ->
                new ProgramSymbols.File(
                    backend.again(requireNonNull(lowered.get(modules.get(i)))), renamed.get(i)),
            unused -> {}));
  }

  /** The way back from a line of generated assembly to the source, which takes lowering again. */
  private final class Origins implements UnaryOperator<Diagnostic> {
    private final Backend.Lowered compiled;
    private @Nullable AssemblyText text;

    Origins(Backend.Lowered compiled) {
      this.compiled = compiled;
    }

    @Override
    public Diagnostic apply(Diagnostic found) {
      if (found.line() == 0) {
        return Diagnostic.about(compiled.module().name(), found.message());
      }
      text = text != null ? text : backend.again(compiled).lower();
      return new Problems(sources::read).at(text.originOf(found.line()), found.message());
    }
  }
}
