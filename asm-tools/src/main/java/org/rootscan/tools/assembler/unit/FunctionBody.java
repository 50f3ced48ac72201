package org.rootscan.tools.assembler.unit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * A function between {@code .func} and {@code .endfunc}. It works out the operands of its frame.
 */
public final class FunctionBody {
  private final MachineSpec machine;
  private final Definition label;
  private final int start;
  private final Map<String, Routine.Slot> slots = new LinkedHashMap<>();
  private final Map<String, Integer> registers = new HashMap<>();

  /** The offsets of each {@code enter} and {@code leave} that was written without operands. */
  private final Map<Integer, Opcode> bare = new HashMap<>();

  private long frameSize;
  private int saved;
  private int end;

  public FunctionBody(MachineSpec machine, Definition label, int start) {
    this.machine = machine;
    this.label = label;
    this.start = start;
  }

  public Definition label() {
    return label;
  }

  Routine.@Nullable Slot slot(String name) {
    return slots.get(name);
  }

  int register(String name) {
    return registers.getOrDefault(name, -1);
  }

  public void nameRegister(String name, int register) {
    registers.put(name, register);
  }

  /** The bytes that are left for more slots. */
  public long room() {
    return Instruction.LARGEST_FRAME - frameSize;
  }

  /** Slots lie next to {@code fp}, each deeper in the stack than the one before. */
  public void addSlot(String name, long size) {
    long rounded = (size + machine.wordSize() - 1) & -machine.wordSize();
    slots.put(
        name,
        Routine.Slot.declared(
            name, machine.stackGrowsUp() ? frameSize : -frameSize - rounded, size));
    frameSize += rounded;
  }

  /**
   * A local is saved if it is written. An argument register is if it is mentioned, since enter
   * writes it.
   */
  public void note(Instruction instruction) {
    int arguments = instruction.reads() & -(1 << Register.I0);
    saved |= ((instruction.writes() | arguments) >>> Register.L0) & Register.CALLEE_SAVED;
  }

  public void completeLater(int offset, Opcode opcode) {
    bare.put(offset, opcode);
  }

  public void finish(SectionBuffer text) {
    end = (text.size() + Instruction.SIZE - 1) & -Instruction.SIZE;
    long beforeRegisters = slots.containsKey(Routine.SAVED_REGISTERS) ? 0 : frameSize;
    for (Map.Entry<Integer, Opcode> instruction : bare.entrySet()) {
      text.write(
          instruction.getKey(), Instruction.of(instruction.getValue(), saved, beforeRegisters));
    }
  }

  public Routine toRoutine(String name, long textAddress) {
    return new Routine(name, textAddress + start, textAddress + end, List.copyOf(slots.values()));
  }
}
