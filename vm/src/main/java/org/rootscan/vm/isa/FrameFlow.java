package org.rootscan.vm.isa;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Which of a function's instructions can run inside its frame, and which outside it. */
public final class FrameFlow {
  private final LongFunction<@Nullable Instruction> code;
  private final long start;
  private final long end;
  private final BitSet outside = new BitSet();
  private final BitSet inside = new BitSet();

  /** Follows the branches of the code from one address up to another. */
  public FrameFlow(LongFunction<@Nullable Instruction> code, long start, long end) {
    this.code = code;
    this.start = start;
    this.end = end;
    spread(start, outside);
    for (long at = start; at < end; at += Instruction.SIZE) {
      Instruction instruction = code.apply(at);
      if (instruction != null && instruction.opcode().form() == Form.FRAME) {
        spread(at + Instruction.SIZE, instruction.opcode() == Opcode.ENTER ? inside : outside);
      }
    }
  }

  /**
   * Whether a path leads here from the function's start, or from a {@code leave}, with no {@code
   * enter}.
   */
  public boolean canRunOutside(long address) {
    return outside.get(index(address));
  }

  /** Whether a path leads here from an {@code enter}, with no {@code leave}. */
  public boolean canRunInside(long address) {
    return inside.get(index(address));
  }

  private void spread(long from, BitSet reached) {
    Deque<Long> pending = new ArrayDeque<>(List.of(from));
    while (!pending.isEmpty()) {
      long at = pending.pop();
      if (at < start || at >= end || reached.get(index(at))) {
        continue;
      }
      reached.set(index(at));
      Instruction instruction = code.apply(at);
      if (instruction == null || instruction.opcode().form() == Form.FRAME) {
        continue;
      }
      if (instruction.opcode().fallsThrough()) {
        pending.push(at + Instruction.SIZE);
      }
      if (instruction.opcode().form() == Form.BRANCH) {
        pending.push(instruction.branchTarget(at));
      } else if (instruction.opcode() == Opcode.JMP && instruction.isDirect()) {
        pending.push(instruction.immediate());
      }
    }
  }

  private int index(long address) {
    return (int) ((address - start) / Instruction.SIZE);
  }
}
