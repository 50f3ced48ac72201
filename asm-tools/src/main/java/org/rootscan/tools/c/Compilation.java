package org.rootscan.tools.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.assembler.link.Linker;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.object.ObjectFile;
import org.rootscan.tools.c.object.ObjectModule;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.symbols.DeferredSymbols;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageFormat;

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

  private static final List<String> ENTRY = List.of("main");

  /** A program, and all the modules that went into it. */
  public record Linked(Assembler.Result result, List<ObjectModule> modules, List<String> headers) {}

  /** Modules that are still to be linked, and the user's headers that they came from. */
  public record Unlinked(List<ObjectModule> modules, String warnings, List<String> headers) {}

  private record Piece(Link.When when, Supplier<Unlinked> maker) {}

  private final List<Input> inputs;
  private final BuildSettings settings;
  private final ExportTable exports;
  private final SourceTexts sources;
  private final Map<String, Unlinked> compiled = new ConcurrentHashMap<>();
  private final Map<String, Layout> layouts = new HashMap<>();
  private Consumer<String> progress = unused -> {};
  private @Nullable Function<List<String>, SourceFile> standIns;
  private @Nullable Headers headers;
  private @Nullable CLibrary library;

  /** Of the files that debug information names, it reads only those that pass a test. */
  public Compilation(
      List<Input> inputs, BuildSettings settings, ExportTable exports, Predicate<String> mayRead) {
    this.inputs = inputs;
    this.settings = settings;
    this.exports = exports;
    sources = new SourceTexts(mayRead);
    for (Input input : inputs) {
      if (input instanceof Input.Source source) {
        sources.add(source.file());
      }
    }
  }

  /** Names who is told how many files are done. */
  public synchronized void reportTo(Consumer<String> listener) {
    progress = listener;
  }

  /**
   * Has names that nothing defines given to a function, which writes assembly that defines them.
   */
  public synchronized void standInWith(Function<List<String>, SourceFile> writer) {
    standIns = writer;
  }

  private static boolean isIn(Input input, Input.Language language) {
    return input instanceof Input.Source source && source.language() == language;
  }

  /**
   * IR has a word size and a byte order built in, and an object file all that C knows of its
   * machine.
   */
  public synchronized boolean fits(MachineSpec machine) {
    for (Input input : inputs) {
      if (input instanceof Input.Source source
          && isIn(input, Input.Language.IR)
          && !Backend.fits(layoutOf(source.file()), machine)) {
        return false;
      }
    }
    return objectFiles().stream().allMatch(file -> fits(file, machine));
  }

  private static boolean fits(ObjectFile file, MachineSpec machine) {
    return Target.of(file.machine()).equals(Target.of(machine));
  }

  private Layout layoutOf(SourceFile ir) {
    return layouts.computeIfAbsent(
        ir.name(),
        unused ->
            Backend.read(new ObjectModule(ir, ObjectModule.Kind.IR), new Problems(sources::read))
                .layout());
  }

  public List<ObjectFile> objectFiles() {
    List<ObjectFile> files = new ArrayList<>();
    for (Input input : inputs) {
      if (input instanceof Input.Compiled objects) {
        files.addAll(objects.files());
      }
    }
    return files;
  }

  public synchronized Assembler.Result build(MachineSpec machine, boolean withListing) {
    List<SourceFile> assembly = new ArrayList<>();
    for (Input input : inputs) {
      if (input instanceof Input.Source source && isIn(input, Input.Language.ASSEMBLY)) {
        assembly.add(source.file());
      }
    }
    if (assembly.size() == inputs.size()) {
      try {
        return assembler(machine).assemble(assembly, Map.of(), withListing);
      } catch (SourceException wrong) {
        // Few programs in assembly use the part of the library that is in C, so it is tried last.
        if (!String.valueOf(wrong.getMessage()).contains(Linker.UNDEFINED)) {
          throw wrong;
        }
      }
    }
    return link(machine, List.of(), withListing).result();
  }

  /** Builds the program, with some names needed besides {@code main}. */
  public synchronized Linked link(MachineSpec machine, List<String> needed, boolean withListing) {
    try (Clang clang = clang()) {
      Link link = newLink(machine);
      Unlinked all = gather(link, machine, clang);
      link.select(Stream.concat(ENTRY.stream(), needed.stream()).toList());
      addLibrary(link, machine, clang);
      List<String> missing = link.missing().stream().filter(name -> !isInRuntime(name)).toList();
      if (standIns != null && !missing.isEmpty()) {
        link.supply(List.of(new ObjectModule(standIns.apply(missing), ObjectModule.Kind.ASSEMBLY)));
      }
      return new Linked(link.assemble(all.warnings(), withListing), link.modules(), all.headers());
    }
  }

  /** Compiles, takes what is needed from archives, and leaves the rest to a later link. */
  public synchronized Unlinked compile(MachineSpec machine) {
    try (Clang clang = clang()) {
      Link link = newLink(machine);
      Unlinked all = gather(link, machine, clang);
      link.select(List.of());
      for (ObjectModule module : link.modules()) {
        String errors =
            module.kind() == ObjectModule.Kind.ASSEMBLY
                ? assembler(machine).externalsOf(module.source()).errors()
                : "";
        if (!errors.isEmpty()) {
          throw new SourceException(errors);
        }
      }
      return new Unlinked(link.modules(), all.warnings(), all.headers());
    }
  }

  /**
   * The assembly of every file, one after another.
   *
   * @param isWhole whether no other file will be linked with these
   */
  public synchronized String assembly(MachineSpec machine, boolean isWhole) {
    try (Clang clang = clang()) {
      Link link = newLink(machine);
      gather(link, machine, clang);
      link.select(ENTRY);
      return String.join("\n", link.assembly(isWhole).stream().map(SourceFile::text).toList());
    }
  }

  /** An image that was linked from these inputs, with what is known of its source. */
  public Assembler.Result describe(Image image) {
    sources.mention(image.lines().files());
    Supplier<Symbols> reader =
        () -> {
          // Another release may lower the same modules to other code, which the image does not
          // have.
          Assembler.Result again = build(image.machine(), false);
          return Arrays.equals(ImageFormat.write(again.image()), ImageFormat.write(image))
              ? again.symbols()
              : Symbols.NONE;
        };
    return new Assembler.Result(image, sources, "", "", List.of(), new DeferredSymbols(reader));
  }

  private Assembler assembler(MachineSpec machine) {
    return new Assembler(machine, exports, settings.defines(), settings.includeFolders());
  }

  private Clang clang() {
    return new Clang(this::headers, exports.identity(), Cache.ofUser());
  }

  private Link newLink(MachineSpec machine) {
    return new Link(
        new Backend(machine, Cache.ofUser(), exports.identity(), this::isInRuntime, sources::read),
        assembler(machine),
        sources);
  }

  /** Compiles and lowers every input, side by side, and hands the modules to a link. */
  private Unlinked gather(Link link, MachineSpec machine, Clang clang) {
    List<Piece> pieces = new ArrayList<>();
    inputs.forEach(input -> pieces.addAll(piecesOf(input, machine, clang)));
    List<Unlinked> made =
        Parallel.map(
            pieces,
            piece -> {
              Unlinked one = piece.maker().get();
              one.modules().forEach(link::lower);
              return one;
            },
            progress);
    for (int i = 0; i < pieces.size(); i++) {
      link.add(made.get(i).modules().get(0), pieces.get(i).when());
    }
    return new Unlinked(
        List.of(),
        String.join("", made.stream().map(Unlinked::warnings).toList()),
        made.stream().flatMap(one -> one.headers().stream()).distinct().toList());
  }

  private List<Piece> piecesOf(Input input, MachineSpec machine, Clang clang) {
    if (input instanceof Input.Source source) {
      ObjectModule.Kind kind =
          isIn(input, Input.Language.ASSEMBLY) ? ObjectModule.Kind.ASSEMBLY : ObjectModule.Kind.IR;
      return List.of(
          new Piece(
              Link.When.ALWAYS,
              () ->
                  isIn(input, Input.Language.C)
                      ? compileC(source.file(), kind, machine, settings, clang)
                      : alone(new ObjectModule(source.file(), kind))));
    }
    Input.Compiled objects = (Input.Compiled) input;
    List<Piece> pieces = new ArrayList<>();
    for (ObjectFile file : objects.files()) {
      if (!fits(file, machine)) {
        throw new SourceException(
            Diagnostic.about(
                file.name(),
                "this was compiled for "
                    + file.machine().name()
                    + ", and the program is for "
                    + machine.name()
                    + "; compile it again, after make clean"));
      }
      Link.When when =
          file.kind() == ObjectFile.Kind.SHARED
              ? Link.When.SHARED
              : objects.ifNeeded() ? Link.When.IF_NEEDED : Link.When.ALWAYS;
      file.modules().forEach(module -> pieces.add(new Piece(when, () -> alone(module))));
    }
    return pieces;
  }

  private static Unlinked alone(ObjectModule module) {
    return new Unlinked(List.of(module), "", List.of());
  }

  private Unlinked compileC(
      SourceFile file,
      ObjectModule.Kind kind,
      MachineSpec machine,
      BuildSettings how,
      Clang clang) {
    String key = kind + " " + file.name() + " " + seenBy(file, how, Target.of(machine));
    Unlinked known = compiled.get(key);
    if (known == null) {
      Clang.Compiled output = clang.compile(file, machine, how);
      known =
          new Unlinked(
              List.of(new ObjectModule(file.name(), kind, null, output.ir())),
              output.warnings(),
              output.headers());
      compiled.put(key, known);
    }
    // A link knows a module by its identity, and one file may be named twice.
    ObjectModule module =
        new ObjectModule(file.name(), kind, null, known.modules().get(0).packed());
    return new Unlinked(List.of(module), known.warnings(), known.headers());
  }

  /** As much of a target as a file can depend on. The bundled headers test none of its macros. */
  private static String seenBy(SourceFile file, BuildSettings how, Target target) {
    boolean mayTest =
        !how.includeFolders().isEmpty()
            || MAY_TEST_MACROS.matcher(file.text() + how.defines() + how.flags()).find();
    return target.triple() + " " + target.abi() + " " + (mayTest ? target.macros() : "");
  }

  /** Adds the library's files that define what is missing, and those that they need in turn. */
  private void addLibrary(Link link, MachineSpec machine, Clang clang) {
    BuildSettings how = CLibrary.settings(settings);
    Set<SourceFile> added = new HashSet<>();
    while (true) {
      List<SourceFile> members = new ArrayList<>();
      for (String name : link.missing()) {
        SourceFile member = isInRuntime(name) ? null : library().members().get(name);
        if (member != null && added.add(member)) {
          members.add(member);
        }
      }
      if (members.isEmpty()) {
        return;
      }
      link.supply(
          Parallel.map(
              members,
              member ->
                  link.lower(
                      compileC(member, ObjectModule.Kind.LIBRARY, machine, how, clang)
                          .modules()
                          .get(0)),
              unused -> {}));
    }
  }

  private CLibrary library() {
    library = library != null ? library : new CLibrary(exports.variant());
    return library;
  }

  private boolean isInRuntime(String name) {
    synchronized (exports) {
      return exports.find(name) != null;
    }
  }

  private Headers headers() {
    synchronized (exports) {
      headers = headers != null ? headers : new Headers(exports);
      return headers;
    }
  }
}
