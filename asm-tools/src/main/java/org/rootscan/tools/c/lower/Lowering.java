package org.rootscan.tools.c.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.c.code.AssemblyText;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.FunctionWriter;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.code.Placement;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.vm.config.MachineSpec;

/** Turns the IR files of one program into assembly for one machine. */
public final class Lowering {
  private final MachineSpec machine;
  private final Problems problems;

  /** Which definition of each exported name is the one that counts. */
  private final Map<String, Definition> exported = new HashMap<>();

  public Lowering(MachineSpec machine, List<Unit> program, Problems problems) {
    this.machine = machine;
    this.problems = problems;
    program.stream()
        .flatMap(unit -> unit.definitions().stream())
        .filter(definition -> definition.linkage() != Definition.Linkage.PRIVATE)
        .filter(definition -> !(definition instanceof Definition.WeakReference))
        .forEach(definition -> exported.merge(definition.name(), definition, this::stronger));
  }

  private Definition stronger(Definition first, Definition second) {
    if (first.linkage() == Definition.Linkage.EXPORTED
        && second.linkage() == Definition.Linkage.EXPORTED) {
      problems.add(
          second.location(),
          "'"
              + second.name()
              + "' is also defined at "
              + first.location().file()
              + ":"
              + first.location().line()
              + "; rename one, or make one static");
    }
    return first.linkage() == Definition.Linkage.WEAK
            && second.linkage() == Definition.Linkage.EXPORTED
        ? second
        : first;
  }

  @SuppressWarnings(
      "ReferenceEquality") // Two files may hold equal definitions, of which one counts.
  public AssemblyText lower(Unit unit) {
    AssemblyText out = new AssemblyText(new Location(unit.name(), 0, 0, "", null));
    out.line("; assemble with -m " + machine.name());
    out.statement(".machine", "\"" + machine.name() + "\", relocatable");
    Set<String> variadics = variadicsSeenFrom(unit);
    int number = 0;
    for (Definition definition : unit.definitions()) {
      boolean hidden = definition.linkage() == Definition.Linkage.PRIVATE;
      if (!hidden
          && !(definition instanceof Definition.WeakReference)
          && exported.get(definition.name()) != definition) {
        continue;
      }
      out.from(definition.location());
      out.line("");
      if (definition.linkage() == Definition.Linkage.WEAK) {
        out.statement(".weak", Names.of(definition.name()));
      } else if (hidden == (definition instanceof Definition.Function)) {
        out.statement(hidden ? ".private" : ".globl", Names.of(definition.name()));
      }
      try {
        write(definition, unit, ".L" + number++ + "_", variadics, out);
      } catch (UnsupportedIr unsupported) {
        problems.add(definition.location(), unsupported);
      }
    }
    return out;
  }

  private void write(
      Definition definition,
      Unit unit,
      String labelPrefix,
      Set<String> variadics,
      AssemblyText out) {
    if (definition instanceof Definition.Function function) {
      Body body = new Body(machine, labelPrefix, function.location());
      if (new FunctionLowering(function, unit, body, labelPrefix, variadics).lower(problems)) {
        FunctionWriter.write(Names.of(function.name()), body, out);
      }
    } else if (definition instanceof Definition.Variable variable) {
      new DataWriter(unit.layout(), out).write(variable);
    } else if (definition instanceof Definition.Alias alias) {
      new DataWriter(unit.layout(), out).write(alias);
    }
  }

  /** Lowers one function again, for a debugger that asks where its values were put. */
  public Placement placementOf(Unit unit, Definition.Function function) {
    Body body = new Body(machine, ".L", function.location());
    new FunctionLowering(function, unit, body, ".L", variadicsSeenFrom(unit)).lower(problems);
    return FunctionWriter.write("again", body, new AssemblyText(function.location()));
  }

  private Set<String> variadicsSeenFrom(Unit unit) {
    Map<String, Definition> visible = new HashMap<>(exported);
    unit.definitions().stream()
        .filter(definition -> definition.linkage() == Definition.Linkage.PRIVATE)
        .forEach(definition -> visible.put(definition.name(), definition));
    return Set.copyOf(
        visible.values().stream()
            .filter(
                definition ->
                    definition instanceof Definition.Function function && function.variadic())
            .map(definition -> Names.of(definition.name()))
            .toList());
  }
}
