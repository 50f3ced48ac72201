package org.rootscan.gc.check;

import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Which of its own {@code l} and {@code i} registers a function will never read again after each of
 * its calls.
 */
final class Liveness {
  private static final int ALL = Register.CALLEE_SAVED << Register.L0;

  private final Machine machine;
  private final Code code;

  /** By place. Bit 0, which is no such register, says that the answer is known. */
  private final int[] deadAfterCall;

  Liveness(Machine machine) {
    this.machine = machine;
    code = machine.code();
    deadAfterCall = new int[code.size()];
  }

  /** One bit for each register. Nothing is known of code that is outside any {@code .func}. */
  int deadAfterCall(int place) {
    if (deadAfterCall[place] == 0) {
      deadAfterCall[place] = 1;
      Routine routine = machine.image().routineAt(code.addressOf(place));
      if (routine != null) {
        analyse(
            code.indexOf(routine.start()),
            (int) ((routine.end() - routine.start()) / Instruction.SIZE));
      }
    }
    return deadAfterCall[place] & ALL;
  }

  private void analyse(int first, int length) {
    int[] live = new int[length];
    int owned = 0;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = length - 1; i >= 0; i--) {
        Instruction in = code.at(first + i);
        int before = in == null ? 0 : liveBefore(in, code.addressOf(first + i), first, live);
        changed |= before != live[i];
        live[i] = before;
        if (in != null && in.opcode() == Opcode.ENTER) {
          // With flat registers, those that the function does not save are its callers'.
          owned |= machine.registers() instanceof WindowRing ? ALL : in.extra() << Register.L0;
        }
      }
    }
    for (int i = 0; i < length; i++) {
      deadAfterCall[first + i] = (owned & ~(i + 1 < length ? live[i + 1] : 0)) | 1;
    }
  }

  private int liveBefore(Instruction in, long address, int first, int[] live) {
    if (in.opcode() == Opcode.LEAVE) {
      return 0;
    }
    long next = address + Instruction.SIZE;
    int after =
        in.opcode().fallsThrough() && code.indexOf(next) - first != live.length
            ? liveAt(next, first, live)
            : 0;
    if (in.opcode().form() == Form.BRANCH) {
      after |= liveAt(in.branchTarget(address), first, live);
    } else if (in.opcode() == Opcode.JMP) {
      after |= in.isDirect() ? liveAt(in.immediate(), first, live) : ALL;
    }
    return ((after & ~in.writes()) | in.reads()) & ALL;
  }

  /** Code outside the function might read anything. */
  private int liveAt(long address, int first, int[] live) {
    int index = code.indexOf(address) - first;
    return index >= 0 && index < live.length ? live[index] : ALL;
  }
}
