package org.rootscan.vm.translator;

import java.util.Objects;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.GuestStack;

/**
 * The checked operations that translated code calls. The JIT inlines them, and their last arguments
 * are constants. Each throws where an instruction would fault; what it throws is never looked at.
 */
final class Access {
  private Access() {}

  /** Narrows an offset. The array's own bounds check does the rest. */
  static int narrow(long offset) {
    if (offset >>> 31 != 0) {
      throw refused();
    }
    return (int) offset;
  }

  static int aligned(int offset, int mask) {
    if ((offset & mask) != 0) {
      throw refused();
    }
    return offset;
  }

  /** Checks a whole frame before any of it is written. */
  static int within(int offset, int length, byte[] bytes) {
    if (offset < 0 || offset > bytes.length - length) {
      throw refused();
    }
    return offset;
  }

  /** The place of the code at an offset. */
  static int place(int offset, int places) {
    return Objects.checkIndex(
        Integer.rotateRight(offset, Integer.numberOfTrailingZeros(Instruction.SIZE)), places);
  }

  static void growDown(GuestStack stack, long sp, long bytes) {
    if (sp - bytes < stack.limit()) {
      stack.beyond(sp, bytes);
    }
  }

  static void growUp(GuestStack stack, long sp, long bytes) {
    if (sp + bytes > stack.limit()) {
      stack.beyond(sp, bytes);
    }
  }

  private static RuntimeException refused() {
    return new IndexOutOfBoundsException();
  }
}
