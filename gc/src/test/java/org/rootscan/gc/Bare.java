package org.rootscan.gc;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.LineTable;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.machine.Machine;

/** A machine with no program, for testing what lives in its memory. */
public final class Bare {
  private Bare() {}

  public static Machine machine(String option) {
    MachineSpec spec = Machines.parse(option);
    Map<SectionKind, Section> sections = new EnumMap<>(SectionKind.class);
    for (SectionKind kind : SectionKind.values()) {
      sections.put(kind, new Section(Image.textAddress(spec), 0, new byte[0]));
    }
    Machine machine =
        new Machine(
            spec,
            new Image(
                spec,
                0,
                List.of(),
                sections,
                List.of(),
                List.of(),
                new LineTable(List.of(), new int[0], new int[0], new TreeMap<>())));
    machine.startOn(machine.map().stack(), 0);
    return machine;
  }
}
