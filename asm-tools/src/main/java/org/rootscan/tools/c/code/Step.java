package org.rootscan.tools.c.code;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Opcode;

/**
 * An instruction, or a label.
 *
 * @param opcode null for a label
 * @param result the register that it writes; 0 for none
 * @param operands the others, in the order of the opcode's form
 * @param label where it branches, or the label that it is
 * @param passed the physical registers that a call or a return hands over, one bit each
 */
record Step(
    @Nullable Opcode opcode,
    int result,
    List<Word> operands,
    String label,
    long passed,
    Location location) {
  /** Functions that may return again after the code that follows them has run. */
  private static final Set<String> RETURN_TWICE =
      Set.of("setjmp", "_setjmp", "sigsetjmp", "getcontext");

  /** Whether it copies one register to another. */
  boolean isCopy() {
    return (opcode == Opcode.MOV || opcode == Opcode.FMOV)
        && operands.get(0).isRegister()
        && operands.get(0).register() != 0;
  }

  boolean returnsTwice() {
    return opcode == Opcode.CALL && RETURN_TWICE.contains(operands.get(0).name());
  }

  /** Whether it does nothing but give its result. */
  boolean isPure() {
    return opcode != null
        && Registers.isVirtual(result)
        && opcode != Opcode.ALLOCA
        && opcode.form() != Form.FLOAT_LOAD
        && (opcode == Opcode.LEA || opcode.form() != Form.LOAD);
  }

  boolean fallsThrough() {
    return opcode == null || opcode.fallsThrough();
  }
}
