package org.rootscan.tools.c.lower;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.rootscan.tools.c.code.AssemblyText;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.FunctionWriter;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.code.Placement;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Initialiser;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.config.MachineSpec;

/** Turns one file of IR into assembly for one machine. */
public final class Lowering {
  public static final String ENVIRONMENT = "environ";

  private final MachineSpec machine;
  private final Unit unit;
  private final Problems problems;
  private final Set<String> variadics = new HashSet<>();

  /**
   * All that it must be told of the rest of the program is which of {@link #variadicCalls} reach a
   * function that was compiled from C.
   */
  public Lowering(
      MachineSpec machine, Unit unit, Set<String> compiledVariadics, Problems problems) {
    this.machine = machine;
    this.unit = unit;
    this.problems = problems;
    compiledVariadics.forEach(name -> variadics.add(Names.of(name)));
    Set<String> own = variadicsOf(unit);
    own.retainAll(settledIn(unit));
    own.forEach(name -> variadics.add(Names.of(name)));
  }

  /** The functions that a file defines with variable arguments, under any of their names. */
  public static Set<String> variadicsOf(Unit unit) {
    Set<String> names = new HashSet<>();
    for (Definition definition : unit.definitions()) {
      if (definition instanceof Definition.Function function && function.variadic()) {
        names.add(function.name());
      }
    }
    for (Definition definition : unit.definitions()) {
      if (definition instanceof Definition.Alias alias
          && alias.target().value() instanceof Value.Global target
          && names.contains(target.name())) {
        names.add(alias.name());
      }
    }
    return names;
  }

  /** The names that a file passes variable arguments to, and whose meaning is up to the linker. */
  public static Set<String> variadicCalls(Unit unit) {
    Set<String> names = new TreeSet<>();
    for (Definition definition : unit.definitions()) {
      if (definition instanceof Definition.Function function) {
        for (Definition.Block block : function.blocks()) {
          block.statements().forEach(statement -> addIfVariadic(statement.operation(), names));
        }
      }
    }
    names.removeAll(settledIn(unit));
    return names;
  }

  private static void addIfVariadic(Operation call, Set<String> names) {
    if (call.name().equals("call")
        && call.repeatable() instanceof Type.Signature signature
        && signature.fixed() < call.operands().size() - 1
        && call.operand(0).value() instanceof Value.Global callee) {
      names.add(callee.name());
    }
  }

  /** The definitions that no other file can replace. */
  private static Set<String> settledIn(Unit unit) {
    Set<String> names = new HashSet<>();
    for (Definition definition : unit.definitions()) {
      if (definition.linkage() != Definition.Linkage.WEAK) {
        names.add(definition.name());
      }
    }
    return names;
  }

  public AssemblyText lower() {
    AssemblyText out = new AssemblyText(new Location(unit.name(), 0, 0, "", null));
    out.line("; assemble with -m " + machine.name());
    out.statement(".machine", "\"" + machine.name() + "\", relocatable");
    int number = 0;
    for (Definition definition : unit.definitions()) {
      boolean hidden = definition.linkage() == Definition.Linkage.PRIVATE;
      out.from(definition.location());
      out.line("");
      if (definition.linkage() == Definition.Linkage.WEAK) {
        out.statement(".weak", Names.of(definition.name()));
      } else if (hidden == (definition instanceof Definition.Function)) {
        out.statement(hidden ? ".private" : ".globl", Names.of(definition.name()));
      }
      try {
        write(definition, ".L" + number++ + "_", out);
      } catch (UnsupportedIr unsupported) {
        problems.add(definition.location(), unsupported);
      }
    }
    for (Initialiser initialiser : unit.initialisers()) {
      out.statement(
          initialiser.atExit() ? ".destructor" : ".constructor",
          Names.of(initialiser.function()),
          String.valueOf(initialiser.priority()));
    }
    if (takesEnvironment(unit)) {
      // The loader passes this variable's value, if the program has it.
      out.statement(".extern", ENVIRONMENT);
    }
    return out;
  }

  /** Whether a file has a {@code main} with a third parameter. */
  public static boolean takesEnvironment(Unit unit) {
    return unit.definitions().stream()
        .anyMatch(
            definition ->
                definition instanceof Definition.Function function
                    && function.name().equals("main")
                    && function.parameters().size() > 2);
  }

  private void write(Definition definition, String labelPrefix, AssemblyText out) {
    if (definition instanceof Definition.Function function) {
      Body body = new Body(machine, labelPrefix, function.location());
      if (new FunctionLowering(function, unit, body, labelPrefix, variadics).lower(problems)) {
        FunctionWriter.write(Names.of(function.name()), body, out);
      }
    } else if (definition instanceof Definition.Variable variable
        && unit.threadLocals().contains(variable.name())) {
      new DataWriter(unit.layout(), out).writeThreadLocal(variable, labelPrefix + "template");
    } else if (definition instanceof Definition.Variable variable) {
      new DataWriter(unit.layout(), out).write(variable);
    } else if (definition instanceof Definition.Alias alias) {
      new DataWriter(unit.layout(), out).write(alias);
    }
  }

  public Unit unit() {
    return unit;
  }

  /** Lowers one function again, for a debugger that asks where its values were put. */
  public Placement placementOf(Definition.Function function) {
    Body body = new Body(machine, ".L", function.location());
    new FunctionLowering(function, unit, body, ".L", variadics).lower(problems);
    return FunctionWriter.write("again", body, new AssemblyText(function.location()));
  }
}
