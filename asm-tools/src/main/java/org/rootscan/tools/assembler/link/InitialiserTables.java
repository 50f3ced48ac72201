package org.rootscan.tools.assembler.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rootscan.tools.assembler.syntax.AssemblyError;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.unit.Fixup;
import org.rootscan.tools.assembler.unit.Initialiser;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.assembler.unit.Unit;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.SectionKind;

/** Lays out the constructors and the destructors, each between two labels that the loader knows. */
final class InitialiserTables {
  private InitialiserTables() {}

  static void add(Output output) {
    for (String table : List.of(Image.CONSTRUCTORS, Image.DESTRUCTORS)) {
      List<Initialiser> entries = new ArrayList<>();
      for (Initialiser initialiser : output.initialisers()) {
        if (initialiser.table().equals(table)) {
          entries.add(initialiser);
        }
      }
      try {
        if (!entries.isEmpty()) {
          add(output, table, entries);
        }
      } catch (AssemblyError error) {
        output.diagnostics().error(error);
      }
    }
  }

  private static void add(Output output, String table, List<Initialiser> entries) {
    entries.sort(Comparator.comparingLong(Initialiser::priority));
    int word = output.machine().wordSize();
    Line first = entries.get(0).line();
    Unit unit = new Unit(output);
    unit.switchTo(SectionKind.RODATA);
    unit.section().align(first, word);
    export(unit, table + Image.TABLE_START, first);
    for (Initialiser entry : entries) {
      int offset = unit.section().reserve(entry.line(), word);
      output.fill(
          new Fixup(
              Fixup.Kind.DATA, unit.section(), offset, word, entry.function(), entry.line(), 1));
    }
    export(unit, table + Image.TABLE_END, first);
    unit.section().fixLabels();
  }

  private static void export(Unit unit, String label, Line line) {
    unit.label(label, line, 1);
    unit.scope().export(label);
  }
}
