package org.rootscan.gc.check.track;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Which of its own {@code l} and {@code i} registers and spill slots a function will never read
 * again after each of its calls.
 */
final class Liveness {
  private static final int ALL = Register.CALLEE_SAVED << Register.L0;

  /** One bit for each register, and the distances of slots from {@code fp}. */
  private record Dead(int registers, List<Long> spills) {}

  private static final Dead NOTHING = new Dead(0, List.of());

  private final Machine machine;
  private final Code code;

  /** By place, for the calls of the functions that have been looked at. */
  private final @Nullable Dead[] deadAfterCall;

  Liveness(Machine machine) {
    this.machine = machine;
    code = machine.code();
    deadAfterCall = new Dead[code.size()];
  }

  /** One bit for each register. Nothing is known of code that is outside any {@code .func}. */
  int deadAfterCall(int place) {
    return at(place).registers();
  }

  List<Long> spillsDeadAfterCall(int place) {
    return at(place).spills();
  }

  private Dead at(int place) {
    if (deadAfterCall[place] == null) {
      deadAfterCall[place] = NOTHING;
      Routine routine = machine.image().routineAt(code.addressOf(place));
      if (routine != null) {
        new Analysis(routine).run();
      }
    }
    return requireNonNull(deadAfterCall[place]);
  }

  /** Sets hold the registers by number, and then the spill slots. */
  private final class Analysis {
    private final int first;
    private final BitSet[] live;
    private final List<Long> spills;
    private final BitSet everything = BitSet.valueOf(new long[] {ALL});

    Analysis(Routine routine) {
      first = code.indexOf(routine.start());
      live = new BitSet[(int) ((routine.end() - routine.start()) / Instruction.SIZE) + 1];
      Arrays.fill(live, new BitSet());
      spills =
          routine.slots().stream().filter(Routine.Slot::spill).map(Routine.Slot::offset).toList();
      everything.set(Register.COUNT, Register.COUNT + spills.size());
    }

    void run() {
      int owned = 0;
      for (boolean changed = true; changed; ) {
        changed = false;
        for (int i = live.length - 2; i >= 0; i--) {
          Instruction in = code.at(first + i);
          BitSet before =
              in == null || in.opcode() == Opcode.LEAVE ? new BitSet() : liveBefore(in, i);
          changed |= !before.equals(live[i]);
          live[i] = before;
          if (in != null && in.opcode() == Opcode.ENTER) {
            // With flat registers, those that the function does not save are its callers'.
            owned |= machine.registers() instanceof WindowRing ? ALL : in.extra() << Register.L0;
          }
        }
      }
      for (int i = 0; i < live.length - 1; i++) {
        Instruction in = code.at(first + i);
        if (in != null && in.opcode() == Opcode.CALL) {
          deadAfterCall[first + i] = dead(owned, live[i + 1]);
        }
      }
    }

    private Dead dead(int owned, BitSet after) {
      int registers = after.get(0, Register.COUNT).stream().map(register -> 1 << register).sum();
      return new Dead(
          owned & ~registers,
          IntStream.range(0, spills.size())
              .filter(i -> !after.get(Register.COUNT + i))
              .mapToObj(spills::get)
              .toList());
    }

    private BitSet liveBefore(Instruction in, int index) {
      BitSet set = new BitSet();
      if (in.opcode().fallsThrough()) {
        set.or(live[index + 1]);
      }
      if (in.opcode().form() == Form.BRANCH) {
        set.or(liveAt(in.branchTarget(code.addressOf(first + index))));
      } else if (in.opcode() == Opcode.JMP) {
        set.or(in.isDirect() ? liveAt(in.immediate()) : everything);
      }
      set.andNot(BitSet.valueOf(new long[] {in.writes() & ALL}));
      set.or(BitSet.valueOf(new long[] {in.reads() & ALL}));
      boolean inFrame =
          in.b() == Register.FP
              && in.c() == Register.ZERO
              && (in.opcode() == Opcode.LD || in.opcode() == Opcode.ST);
      int spill =
          inFrame
              ? spills.indexOf(Arithmetic.signed(in.immediate(), machine.spec().unusedBits()))
              : -1;
      if (spill >= 0) {
        set.set(Register.COUNT + spill, in.opcode() == Opcode.LD);
      }
      return set;
    }

    /** Code outside the function might read anything. */
    private BitSet liveAt(long address) {
      int index = code.indexOf(address) - first;
      return index >= 0 && index < live.length - 1 ? live[index] : everything;
    }
  }
}
