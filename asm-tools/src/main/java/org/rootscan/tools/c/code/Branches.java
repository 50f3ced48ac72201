package org.rootscan.tools.c.code;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Opcode;

/** Removes the jumps that the order of the code makes needless. */
public final class Branches {
  private Branches() {}

  /** The branch that is taken exactly when this one is not. */
  public static Opcode opposite(Opcode branch) {
    return switch (branch) {
      case BEQ -> Opcode.BNE;
      case BNE -> Opcode.BEQ;
      case BLT -> Opcode.BGE;
      case BGE -> Opcode.BLT;
      case BGT -> Opcode.BLE;
      case BLE -> Opcode.BGT;
      case BLTU -> Opcode.BGEU;
      case BGEU -> Opcode.BLTU;
      case BGTU -> Opcode.BLEU;
      case BLEU -> Opcode.BGTU;
      default -> throw new IllegalArgumentException(branch + " is not a branch");
    };
  }

  static void tidy(List<Step> steps) {
    List<Step> kept = new ArrayList<>();
    for (Step step : steps) {
      int last = kept.size() - 1;
      if (step.opcode() == null
          && last > 0
          && kept.get(last).opcode() == Opcode.JMP
          && !kept.get(last).label().isEmpty()) {
        Step before = kept.get(last - 1);
        if (kept.get(last).label().equals(step.label())) {
          kept.remove(last);
        } else if (before.opcode() != null
            && before.opcode().form() == Form.BRANCH
            && before.label().equals(step.label())) {
          kept.set(
              last - 1,
              new Step(
                  opposite(before.opcode()),
                  0,
                  before.operands(),
                  kept.remove(last).label(),
                  0,
                  before.location()));
        }
      }
      kept.add(step);
    }
    steps.clear();
    steps.addAll(kept);
  }
}
