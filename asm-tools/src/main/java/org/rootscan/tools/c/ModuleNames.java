package org.rootscan.tools.c;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.lower.Lowering;
import org.rootscan.tools.c.object.FieldReader;
import org.rootscan.tools.c.object.FieldWriter;

/**
 * What the linker must know of a module to choose what goes with it.
 *
 * @param needed what must be defined somewhere
 * @param wished what it refers to weakly, which takes no member from an archive
 * @param variadicCalls see {@link Lowering#variadicCalls}
 */
record ModuleNames(
    List<Defined> defined,
    List<String> needed,
    List<String> wished,
    List<String> variadicCalls,
    boolean hasInitialisers) {

  /**
   * A name that other modules can see.
   *
   * @param variadic whether it is a function in C with variable arguments
   * @param location null in assembly, whose clashes the assembler reports
   */
  record Defined(String name, boolean weak, boolean variadic, @Nullable Location location) {}

  static ModuleNames of(Unit unit) {
    Set<String> variadics = Lowering.variadicsOf(unit);
    List<Defined> defined = new ArrayList<>();
    List<String> wished = new ArrayList<>();
    for (Definition definition : unit.definitions()) {
      String name = definition.name();
      if (definition instanceof Definition.WeakReference) {
        wished.add(name);
      } else if (definition.linkage() != Definition.Linkage.PRIVATE) {
        defined.add(
            new Defined(
                name,
                definition.linkage() == Definition.Linkage.WEAK,
                variadics.contains(name),
                definition.location()));
      }
    }
    List<String> needed = new ArrayList<>(unit.needed());
    if (Lowering.takesEnvironment(unit)) {
      needed.add(Lowering.ENVIRONMENT);
    }
    return new ModuleNames(
        defined,
        needed,
        wished,
        List.copyOf(Lowering.variadicCalls(unit)),
        !unit.initialisers().isEmpty());
  }

  static ModuleNames of(Assembler.Externals assembly) {
    return new ModuleNames(
        assembly.defined().stream().map(name -> new Defined(name, false, false, null)).toList(),
        List.copyOf(assembly.needed()),
        List.of(),
        List.of(),
        assembly.hasInitialisers());
  }

  void write(FieldWriter out) {
    out.list(
        defined,
        each -> {
          Location at = requireNonNull(each.location());
          out.text(each.name()).flag(each.weak()).flag(each.variadic());
          out.text(at.file()).number(at.line()).number(at.column());
        });
    out.texts(needed).texts(wished).texts(variadicCalls).flag(hasInitialisers);
  }

  static ModuleNames read(FieldReader in) {
    return new ModuleNames(
        in.list(
            () ->
                new Defined(
                    in.text(),
                    in.flag(),
                    in.flag(),
                    new Location(in.text(), in.number(), in.number(), "", null))),
        in.texts(),
        in.texts(),
        in.texts(),
        in.flag());
  }
}
