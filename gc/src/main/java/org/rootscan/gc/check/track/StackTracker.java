package org.rootscan.gc.check.track;

import java.util.BitSet;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Follows the instructions that move the stack, and flags the words and registers that they leave
 * stale.
 */
final class StackTracker {
  private final TrackingEngine tracker;
  private final Machine machine;
  private final Cpu cpu;
  private final Interpreter interpreter;
  private final ShadowMemory shadow;
  private final AllocationTable allocations;
  private final HostCallTracker hostCalls;
  private final FrameSlots frameSlots;
  private final Liveness liveness;
  private final int wordSize;
  private final boolean flat;

  StackTracker(TrackingEngine tracker, Interpreter interpreter, FrameSlots frameSlots) {
    this.tracker = tracker;
    this.interpreter = interpreter;
    this.frameSlots = frameSlots;
    machine = tracker.machine();
    cpu = machine.cpu();
    shadow = tracker.shadow();
    allocations = tracker.allocations();
    hostCalls = tracker.hostCalls();
    liveness = new Liveness(machine);
    wordSize = machine.spec().wordSize();
    flat = !(machine.registers() instanceof WindowRing);
  }

  void frame(Instruction in) {
    long sp = cpu.sp();
    if (in.opcode() == Opcode.LEAVE) {
      frameSlots.close();
      for (int result = 0; !flat && result < 2; result++) {
        copyRegister(Register.I0 + result, Register.O0 + result);
      }
      interpreter.execute(1);
      return;
    }
    interpreter.execute(1);
    long slots = machine.stack().offset(cpu.fp(), flat ? in.immediate() : Math.abs(cpu.sp() - sp));
    shadow.abandon(Math.min(slots, cpu.fp()), Math.abs(slots - cpu.fp()));
    for (int i = 0; flat && i < Register.ARGUMENTS; i++) {
      if ((in.extra() & Register.savedBit(Register.I0 + i)) != 0) {
        copyRegister(Register.I0 + i, Register.O0 + i);
      }
    }
    hostCalls.noteStack();
    frameSlots.close();
    if (allocations.isDueForSweep()) {
      BitSet mentioned = new BitSet();
      hostCalls.forEachOrigin(origin -> mentioned.set(Origin.number(origin)));
      allocations.sweep(mentioned, shadow.addNumbers(mentioned));
    }
  }

  void stackOrCall(Instruction in, int place) {
    GuestStack stack = machine.stack();
    long sp = cpu.sp();
    switch (in.opcode()) {
      case PUSH, PUSH2 -> {
        int origin = in.opcode() == Opcode.PUSH ? Origin.carried(shadow.of(in.c())) : Origin.PLAIN;
        interpreter.execute(1);
        long room = Math.abs(cpu.sp() - sp);
        abandonSince(sp);
        shadow.store(stack.newest(cpu.sp(), room), room, origin, tracker.writer);
      }
      case POP ->
          tracker.result(in, shadow.wordAt(stack.pushed(0)) & ~Origin.DEAD, stack.pushed(0));
      case POP2 -> tracker.result(in, Origin.PLAIN, 0);
      case CALL -> {
        interpreter.execute(1);
        if (flat) {
          shadow.store(stack.pushed(0), wordSize, Origin.PLAIN, tracker.writer);
        }
        shadow.kill(liveness.deadAfterCall(place));
        for (long offset : liveness.spillsDeadAfterCall(place)) {
          shadow.killWord(cpu.fp() + offset);
        }
        tracker.site = tracker.writer;
      }
      default -> interpreter.execute(1);
    }
  }

  /** Flags what the stack has grown by, and the save area that has slid along with it. */
  void abandonSince(long sp) {
    long from = machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
    if (machine.memory().contains(Math.min(from, cpu.sp()), Math.abs(from - cpu.sp()))) {
      shadow.abandon(Math.min(from, cpu.sp()), Math.abs(from - cpu.sp()));
    }
  }

  private void copyRegister(int to, int from) {
    int cell = shadow.cellOf(from);
    shadow.set(to, shadow.registers[cell], shadow.sources[cell], shadow.registerWriters[cell]);
  }

  /**
   * {@code lea g0} of a slot says that its variable has gone, as one of an inlined function does.
   */
  void endScope(Allocation slot) {

    for (long at = slot.address; at + wordSize <= slot.address + slot.size; at += wordSize) {
      shadow.killWord(at);
    }
  }
}
