package org.rootscan.gc;

import java.nio.ByteBuffer;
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
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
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

  /** A program whose main opens a frame and calls one function of the runtime. */
  public static Image calling(String function, MachineSpec spec) {
    ByteBuffer code = ByteBuffer.allocate(2 * Instruction.SIZE).order(spec.byteOrder());
    Instruction.of(Opcode.ENTER, 0, 0).encode(code);
    Instruction.of(Opcode.CALL, 0, Image.cellAddress(spec, 1)).encode(code);
    Section text = new Section(Image.textAddress(spec), code.capacity(), code.array());
    Map<SectionKind, Section> sections = new EnumMap<>(SectionKind.class);
    for (SectionKind kind : SectionKind.values()) {
      sections.put(kind, new Section(Image.nextSection(text.end()), 0, new byte[0]));
    }
    sections.put(SectionKind.TEXT, text);
    return new Image(
        spec,
        text.address(),
        List.of(function),
        sections,
        List.of(),
        List.of(),
        new LineTable(List.of(), new int[0], new int[0], new TreeMap<>()));
  }
}
