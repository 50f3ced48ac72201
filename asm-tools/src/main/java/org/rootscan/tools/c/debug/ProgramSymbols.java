package org.rootscan.tools.c.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.code.Placement;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.lower.Lowering;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.Scope;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.tools.symbols.Variable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Instruction;

/**
 * The debug information of a program's C files. A function is lowered again when it is first asked
 * about, so that a build keeps nothing and does nothing for the debugger's sake.
 */
public final class ProgramSymbols implements Symbols {
  /**
   * A file of the program.
   *
   * @param renamed its labels that have other names in the image
   */
  public record File(Lowering lowering, Map<String, String> renamed) {
    Unit unit() {
      return lowering.unit();
    }
  }

  private record Compiled(int file, Definition.Function function) {}

  private final Image image;
  private final List<File> files;

  private final Scope globals = new Globals();
  private final Map<String, Long> addresses = new HashMap<>();
  private final Map<Long, List<Compiled>> starts = new HashMap<>();
  private final Map<Integer, UnitSymbols> units = new HashMap<>();
  private final Set<Integer> opening = new HashSet<>();
  private final Map<Long, Optional<FunctionSymbols>> functions = new HashMap<>();

  public ProgramSymbols(Image image, List<File> files) {
    this.image = image;
    this.files = files.stream().filter(file -> file.unit().debug().describesSource()).toList();
  }

  @Override
  public @Nullable Scope scopeAt(long pc, int outward) {
    Routine routine = image.routineAt(pc);
    FunctionSymbols function = routine == null ? null : functionOf(routine);
    if (routine == null || function == null) {
      return null;
    }
    int instruction = (int) ((pc - routine.start()) / Instruction.SIZE);
    Location location = function.locationOf(instruction);
    for (int left = outward; left > 0 && location.inlinedAt() != null; left--) {
      location = location.inlinedAt();
    }
    return new BlockScope(function, instruction, location.node(), globals);
  }

  @Override
  public @Nullable Scope globals() {
    return files.isEmpty() ? null : globals;
  }

  @Override
  public long bodyOf(long pc) {
    Routine routine = image.routineAt(pc);
    FunctionSymbols function = routine == null ? null : functionOf(routine);
    return routine == null || function == null
        ? 0
        : routine.start() + (long) function.body() * Instruction.SIZE;
  }

  private @Nullable FunctionSymbols functionOf(Routine routine) {
    return functions.computeIfAbsent(routine.start(), unused -> lowerAgain(routine)).orElse(null);
  }

  /** Of the definitions of a name, the one that was linked is the one whose code is there. */
  private Optional<FunctionSymbols> lowerAgain(Routine routine) {
    if (starts.isEmpty()) {
      findFunctions();
    }
    for (Compiled compiled : starts.getOrDefault(routine.start(), List.of())) {
      Location declared = compiled.function().location();
      if (new SourcePosition(declared.file(), declared.line())
          .equals(image.positionOf(routine.start()))) {
        Placement placement =
            files.get(compiled.file()).lowering().placementOf(compiled.function());
        if ((long) placement.instructions() * Instruction.SIZE == routine.end() - routine.start()) {
          return Optional.of(
              new FunctionSymbols(unit(compiled.file()), routine, placement, declared));
        }
      }
    }
    return Optional.empty();
  }

  private void findFunctions() {
    for (int file = 0; file < files.size(); file++) {
      for (Definition definition : files.get(file).unit().definitions()) {
        Long start = addressOf(file, Names.of(definition.name()));
        if (definition instanceof Definition.Function function
            && start != null
            && !function.location().node().isEmpty()) {
          starts
              .computeIfAbsent(start, unused -> new ArrayList<>())
              .add(new Compiled(file, function));
        }
      }
    }
  }

  private @Nullable Long addressOf(int file, String label) {
    if (addresses.isEmpty()) {
      image.symbols().forEach(symbol -> addresses.put(symbol.name(), symbol.address()));
    }
    return addresses.get(files.get(file).renamed().getOrDefault(label, label));
  }

  private UnitSymbols unit(int file) {
    UnitSymbols unit = units.get(file);
    if (unit == null) {
      opening.add(file);
      unit =
          new UnitSymbols(
              files.get(file).unit(),
              image.machine(),
              label -> addressOf(file, label),
              globals::type);
      opening.remove(file);
      units.put(file, unit);
    }
    return unit;
  }

  private <T> @Nullable T first(Function<UnitSymbols, @Nullable T> search) {
    for (int file = 0; file < files.size(); file++) {
      T found = opening.contains(file) ? null : search.apply(unit(file));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** What any file exports, and after that what any keeps to itself. */
  private final class Globals implements Scope {
    @Override
    public List<Variable> arguments() {
      return List.of();
    }

    @Override
    public List<Variable> locals() {
      return List.of();
    }

    @Override
    public @Nullable Variable global(String name) {
      Variable exported = first(unit -> unit.global(name, true));
      return exported != null ? exported : first(unit -> unit.global(name, false));
    }

    @Override
    public @Nullable CType type(String name) {
      return first(unit -> unit.type(UnitSymbols.FILE, name));
    }

    @Override
    public @Nullable Variable bound(String id) {
      return null;
    }
  }
}
