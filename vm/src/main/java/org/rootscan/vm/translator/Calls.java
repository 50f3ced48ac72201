package org.rootscan.vm.translator;

import java.util.function.Supplier;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.HostFunction;

/**
 * Translates calls and returns, and the ways into the host and the interpreter. Those that take a
 * count are told how many instructions are uncounted.
 */
final class Calls {
  private static final int PLACE_BITS = Integer.numberOfTrailingZeros(Instruction.SIZE);

  private final Emitter e;
  private final StackOperations stack;
  private final Code code;
  private final Supplier<Label> refusal;

  Calls(Emitter emitter, StackOperations stack, Code code, Supplier<Label> refusal) {
    e = emitter;
    this.stack = stack;
    this.code = code;
    this.refusal = refusal;
  }

  /**
   * Sets the scratch local to how many places past a first one an address is. It jumps unless that
   * is whole, and under a power of two.
   */
  void toIndex(Runnable address, int first, int bound, Label otherwise) {
    address.run();
    e.add(-code.addressOf(first));
    e.op(Opcodes.DUP2, Opcodes.L2I);
    e.pushInt(PLACE_BITS);
    e.op(Opcodes.IUSHR);
    e.local(Opcodes.ISTORE, Emitter.SCRATCH);
    e.pushLong(~((bound - 1L) << PLACE_BITS));
    e.op(Opcodes.LAND, Opcodes.LCONST_0, Opcodes.LCMP);
    e.jump(Opcodes.IFNE, otherwise);
  }

  /**
   * Sets the scratch local to the place that a return, or a jump or a call through a register,
   * leads to.
   */
  void destination(Instruction in) {
    toIndex(
        in.opcode() == Opcode.RET ? this::returnAddress : () -> e.get(in.c()),
        0,
        Integer.highestOneBit(2 * code.size() - 1),
        refusal.get());
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(code.size());
    e.jump(Opcodes.IF_ICMPGE, refusal.get());
  }

  private void returnAddress() {
    if (e.flat) {
      stack.peek();
    } else {
      e.get(Register.LINK);
    }
  }

  /** Saves the address that a call comes back to. */
  void link(int next) {
    if (e.flat) {
      stack.push(() -> e.pushLong(code.addressOf(next)));
    } else {
      e.pushLong(code.addressOf(next));
      stack.setLink();
    }
  }

  /**
   * An inlined callee's return, which is left to the interpreter if its address has been changed.
   */
  void returnInline(int expected) {
    returnAddress();
    e.pushLong(code.addressOf(expected));
    e.op(Opcodes.LCMP);
    e.jump(Opcodes.IFNE, refusal.get());
    if (e.flat) {
      stack.drop();
    }
  }

  /** A guest call or tail call is a JVM call, which leaves its result on the JVM's stack. */
  void call(Step step, int uncounted, boolean isToSameRegion) {
    Instruction in = step.instruction;
    if (!in.isDirect()) {
      destination(in);
    }
    if (in.opcode() == Opcode.CALL) {
      link(step.next);
    }
    e.writeBack(step.dirty | step.writes);
    e.storeFuel(uncounted + 1);
    Runnable callee =
        in.isDirect()
            ? () -> e.pushInt(step.callee)
            : () -> e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    if (isToSameRegion) {
      e.local(Opcodes.ALOAD, 0);
    } else {
      e.push(Constant.REGIONS);
      callee.run();
      e.op(Opcodes.AALOAD);
    }
    callee.run();
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Region.class, "run", "(II)I");
  }

  /**
   * If the callee has come back anywhere else, the dispatcher takes over. It jumps if the host's
   * stack must be unwound.
   */
  void awaitReturn(int expected, Label unwinding) {
    Label returned = new Label();
    e.op(Opcodes.DUP);
    e.pushInt(expected);
    e.jump(Opcodes.IF_ICMPEQ, returned);
    e.push(Constant.TRANSLATOR);
    e.op(Opcodes.SWAP);
    e.pushInt(expected);
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Translator.class, "runUntil", "(III)I");
    e.op(Opcodes.DUP);
    e.jump(Opcodes.IFLT, unwinding);
    e.mark(returned);
  }

  /** Calls a host function directly, so that the JIT can inline it. */
  void enterHost(int next, int uncounted) {
    e.storeFuel(uncounted + 1);
    e.push(Constant.TRANSLATOR);
    e.pushInt(next);
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Translator.class, "handOver", "(II)V");
    e.push(Constant.HOST);
    e.call(HostFunction.class, "run", "()V");
    e.push(Constant.TRANSLATOR);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.call(Translator.class, "takeOver", "([B)I");
  }

  void interpret(int place, int uncounted) {
    e.storeFuel(uncounted);
    e.push(Constant.TRANSLATOR);
    e.pushInt(place);
    e.pushInt(1);
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Translator.class, "interpret", "(III)I");
  }
}
