package org.rootscan.tools.debugger.value;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/** The registers as one frame of a backtrace has them, wherever its callees have put them. */
final class FrameRegisters {
  private final Machine machine;
  private final Frame frame;

  /** The frames that are open inside this one, innermost first, without the inlined ones. */
  private final List<Frame> callees = new ArrayList<>();

  private final boolean innermost;
  private final int outward;

  /** Takes a backtrace that ends with the frame. */
  FrameRegisters(Machine machine, List<Frame> frames) {
    this.machine = machine;
    frame = frames.get(frames.size() - 1);
    int first = 0;
    while (first + sharing(frames.get(first)) < frames.size()) {
      if (frames.get(first).fp() != 0) {
        callees.add(frames.get(first));
      }
      first += sharing(frames.get(first));
    }
    innermost = first == 0;
    outward = frames.size() - 1 - first;
  }

  private int sharing(Frame first) {
    return 1 + machine.image().noteOf(first.pc()).inlined().size();
  }

  /** How many functions have been inlined into the frame's, where it is now. */
  int outward() {
    return outward;
  }

  /** Empty for a register that a call has destroyed. */
  OptionalDouble real(int register) {
    return innermost ? OptionalDouble.of(machine.cpu().floats[register]) : OptionalDouble.empty();
  }

  /** Likewise, or for one that the frame never had. */
  OptionalLong word(int register) {
    if (register < Register.L0) {
      return innermost ? OptionalLong.of(machine.cpu().get(register)) : OptionalLong.empty();
    } else if (machine.registers() instanceof WindowRing ring) {
      int age = callees.size();
      return OptionalLong.of(
          age < ring.resident()
              ? machine.cpu().file[ring.locate(age, register)]
              : load(ring.spillAddress(age, callees.get(age - 1).fp()), register - Register.L0));
    }
    return saves(enterOf(frame), register) ? flat(register) : OptionalLong.empty();
  }

  /** It is in the frame of the first callee to save it. */
  private OptionalLong flat(int register) {
    for (int i = callees.size() - 1; i >= 0; i--) {
      Instruction enter = enterOf(callees.get(i));
      if (enter == null) {
        return OptionalLong.empty();
      } else if (saves(enter, register)) {
        int earlier = Integer.bitCount(enter.extra() & (Register.savedBit(register) - 1));
        long fp = callees.get(i).fp();
        return OptionalLong.of(
            machine.spec().stackGrowsUp()
                ? load(fp + enter.immediate(), earlier)
                : load(fp - enter.immediate(), -earlier - 1));
      }
    }
    return OptionalLong.of(machine.cpu().get(register));
  }

  private static boolean saves(@Nullable Instruction enter, int register) {
    return enter != null && (enter.extra() & Register.savedBit(register)) != 0;
  }

  private @Nullable Instruction enterOf(Frame open) {
    Routine routine = machine.image().routineAt(open.pc());
    if (routine == null && machine.linkage().functionAt(open.pc()) == null) {
      return null;
    }
    long start = routine != null ? routine.start() : open.pc() & -Image.CELL_SIZE;
    for (long at = start; at < open.pc(); at += Instruction.SIZE) {
      Instruction in = machine.code().find(at);
      if (in != null && in.opcode() == Opcode.ENTER) {
        return in;
      }
    }
    return null;
  }

  private long load(long address, int index) {
    int size = machine.spec().wordSize();
    return Target.load(machine, address + (long) index * size, size);
  }
}
