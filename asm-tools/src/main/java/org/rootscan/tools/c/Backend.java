package org.rootscan.tools.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.AssemblyText;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.ir.UnitReader;
import org.rootscan.tools.c.lower.Lowering;
import org.rootscan.tools.c.object.FieldReader;
import org.rootscan.tools.c.object.FieldWriter;
import org.rootscan.tools.c.object.ObjectModule;
import org.rootscan.tools.c.object.Packing;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.cache.CacheKey;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;

/**
 * Lowers modules of IR for one machine, or finds the result in the cache. Any number of threads may
 * use one at once.
 */
final class Backend {
  /** Shorter IR that was not compiled here is lowered again: keeping it would gain nothing. */
  private static final int WORTH_KEEPING = 1 << 16;

  /**
   * A module as assembly.
   *
   * @param compiledVariadics which of its variadic calls it takes to reach C
   * @param files the sources that it mentions
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Lowered(
      ObjectModule module,
      ModuleNames names,
      List<String> compiledVariadics,
      List<String> files,
      byte[] packed) {
    String assembly() {
      return new String(Packing.unpack(packed, Integer.MAX_VALUE - 16), UTF_8);
    }
  }

  private final MachineSpec machine;
  private final Cache cache;
  private final String runtime;
  private final Predicate<String> isInRuntime;
  private final Function<String, @Nullable SourceFile> sources;

  Backend(
      MachineSpec machine,
      Cache cache,
      String runtime,
      Predicate<String> isInRuntime,
      Function<String, @Nullable SourceFile> sources) {
    this.machine = machine;
    this.cache = cache;
    this.runtime = runtime;
    this.isInRuntime = isInRuntime;
    this.sources = sources;
  }

  static Unit read(ObjectModule module, Problems problems) {
    Unit unit =
        module.kind() == ObjectModule.Kind.LIBRARY
            ? UnitReader.readLibrary(module.source(), problems)
            : UnitReader.read(module.source(), problems);
    problems.throwIfAny();
    return unit;
  }

  static boolean fits(Layout layout, MachineSpec machine) {
    return layout.pointerSize() == machine.wordSize()
        && layout.isBigEndian() == machine.bigEndian();
  }

  /** Before the rest of the program is known: what is not in the runtime is taken to be C. */
  Lowered lower(ObjectModule module) {
    return lower(module, "", name -> !isInRuntime.test(name));
  }

  /** Once it is known which functions are variadic C. As a rule there is nothing to do again. */
  Lowered settle(Lowered guessed, Set<String> compiledVariadics) {
    List<String> actual =
        guessed.names().variadicCalls().stream().filter(compiledVariadics::contains).toList();
    return actual.equals(guessed.compiledVariadics())
        ? guessed
        : lower(guessed.module(), actual.toString(), actual::contains);
  }

  /** What made a module's assembly, for a message or for the debugger. */
  Lowering again(Lowered lowered) {
    Problems problems = new Problems(sources);
    return new Lowering(
        machine,
        read(lowered.module(), problems),
        Set.copyOf(lowered.compiledVariadics()),
        problems);
  }

  private Lowered lower(ObjectModule module, String assumption, Predicate<String> isCompiled) {
    if (!cache.isOn()
        || (module.name().endsWith(".ll") && module.packed().length < WORTH_KEEPING)) {
      return lowerNow(module, isCompiled);
    }
    String name =
        new CacheKey("assembly")
            .with(List.of(machine.name(), runtime, module.name(), module.kind().name(), assumption))
            .with(module.packed())
            .name();
    byte[] entry = cache.get(name);
    if (entry != null) {
      FieldReader in = new FieldReader(ByteBuffer.wrap(entry));
      return new Lowered(module, ModuleNames.read(in), in.texts(), in.texts(), in.bytes());
    }
    Lowered lowered = lowerNow(module, isCompiled);
    FieldWriter out = new FieldWriter();
    lowered.names().write(out);
    cache.put(
        name,
        out.texts(lowered.compiledVariadics())
            .texts(lowered.files())
            .bytes(lowered.packed())
            .toBytes());
    return lowered;
  }

  private Lowered lowerNow(ObjectModule module, Predicate<String> isCompiled) {
    Problems problems = new Problems(sources);
    Unit unit = read(module, problems);
    if (!fits(unit.layout(), machine)) {
      throw new SourceException(
          Diagnostic.about(
              module.name(),
              "this IR is for a "
                  + unit.layout().pointerSize() * Byte.SIZE
                  + "-bit "
                  + (unit.layout().isBigEndian() ? "big" : "little")
                  + "-endian machine, which "
                  + machine.name()
                  + " is not; choose another with -m, or compile with --target="
                  + Target.of(machine).triple()));
    }
    ModuleNames names = ModuleNames.of(unit);
    List<String> compiled = names.variadicCalls().stream().filter(isCompiled).toList();
    AssemblyText text = new Lowering(machine, unit, Set.copyOf(compiled), problems).lower();
    problems.throwIfAny();
    return new Lowered(
        module,
        names,
        compiled,
        List.copyOf(text.files()),
        Packing.pack(text.text().getBytes(UTF_8)));
  }
}
