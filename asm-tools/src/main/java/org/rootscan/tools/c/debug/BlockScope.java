package org.rootscan.tools.c.debug;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ir.DebugInfo;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.Scope;
import org.rootscan.tools.symbols.Variable;

/** What one instruction can see: its blocks, then its file, then the rest of the program. */
final class BlockScope implements Scope {
  private final FunctionSymbols function;
  private final UnitSymbols unit;
  private final DebugInfo debug;
  private final int instruction;
  private final String location;
  private final Scope program;

  /** Innermost first. */
  private final Set<String> blocks = new LinkedHashSet<>();

  /** The location is a node: the instruction's own, or that of a call that it was inlined at. */
  BlockScope(FunctionSymbols function, int instruction, String location, Scope program) {
    this.function = function;
    this.instruction = instruction;
    this.location = location;
    this.program = program;
    unit = function.unit();
    debug = unit.debug();
    String block = unit.isBlock(location) ? location : debug.field(location, "scope");
    while (unit.isBlock(block) && blocks.add(block)) {
      block = debug.field(block, "scope");
    }
  }

  @Override
  public List<Variable> arguments() {
    return declared().stream()
        .filter(id -> placeInCall(id) != 0)
        .sorted(Comparator.comparingLong(this::placeInCall))
        .map(this::variable)
        .toList();
  }

  @Override
  public List<Variable> locals() {
    return declared().stream().filter(id -> placeInCall(id) == 0).map(this::variable).toList();
  }

  private List<String> declared() {
    return blocks.stream().flatMap(block -> unit.in(block).variables.stream()).toList();
  }

  private long placeInCall(String id) {
    return TypeTable.number(debug.field(id, "arg"), 0);
  }

  private Variable variable(String id) {
    return unit.isStatic(id) ? unit.staticVariable(id) : bound(id);
  }

  @Override
  public Variable bound(String id) {
    return new Variable(
        debug.nameOf(id),
        unit.types().typeOf(id),
        function.piecesOf(Notes.key(debug, id, location), instruction));
  }

  @Override
  public @Nullable Variable global(String name) {
    for (String block : blocks) {
      Variable enumerator = unit.enumerator(block, name);
      if (enumerator != null) {
        return enumerator;
      }
    }
    Variable own = unit.global(name, false);
    return own != null ? own : program.global(name);
  }

  @Override
  public @Nullable CType type(String name) {
    for (String block : blocks) {
      CType type = unit.type(block, name);
      if (type != null) {
        return type;
      }
    }
    CType own = unit.type(UnitSymbols.FILE, name);
    return own != null ? own : program.type(name);
  }
}
