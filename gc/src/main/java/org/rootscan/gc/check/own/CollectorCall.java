package org.rootscan.gc.check.own;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.CallStack;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;

/**
 * A call of the collector that is in progress.
 *
 * @param allocator null if it collects
 * @param size of the object that it is to return; -1 if malloc will tell
 * @param returnAddress 0 if a request began it, and another will end it
 * @param sp the caller's
 * @param steps the instructions that had run when it began
 * @param serial the allocations that there had been
 */
record CollectorCall(
    OwnOptions.@Nullable Allocator allocator,
    long size,
    long returnAddress,
    long sp,
    CallStack stack,
    int site,
    long steps,
    long serial) {
  /** The call that has just been made. */
  static CollectorCall entering(TrackingEngine tracker, OwnOptions.@Nullable Allocator allocator) {
    Machine machine = tracker.machine();
    Cpu cpu = machine.cpu();
    boolean flat = machine.spec().registers() == MachineSpec.Registers.FLAT;
    long back = flat ? machine.memory().word(machine.stack().pushed(0)) : cpu.get(Register.LINK);
    long size = allocator == null || allocator.bytes() == 0 ? -1 : allocator.bytes();
    if (allocator != null && !allocator.factors().isEmpty()) {
      size =
          allocator.factors().stream()
              .mapToLong(factor -> cpu.get(Register.O0 + factor))
              .reduce(1, CHeap::product);
      size = size < 0 ? Long.MAX_VALUE : size;
    }
    return new CollectorCall(
        allocator,
        size,
        back,
        machine.stack().offset(cpu.sp(), flat ? -machine.spec().wordSize() : 0),
        tracker.callStackOf(back),
        tracker.site(),
        cpu.steps,
        tracker.allocations().serial());
  }

  /** From inside the runtime function that is the request. */
  static CollectorCall requested(TrackingEngine tracker) {
    Cpu cpu = tracker.machine().cpu();
    return new CollectorCall(
        null,
        0,
        0,
        cpu.fp(),
        tracker.callStack(),
        tracker.site(),
        cpu.steps,
        tracker.allocations().serial());
  }

  boolean hasReturned(Cpu cpu) {
    return cpu.pc == returnAddress && cpu.sp() == sp;
  }

  /** Whether the program has jumped out of it, given that it has not returned. */
  boolean isAbandoned(Machine machine, Instruction last) {
    long now = machine.cpu().sp();
    // Of the runtime's functions only a jump leaves its stub with a result that is not 0.
    boolean jumped =
        last.opcode() == Opcode.LONGJMP
            || (last.opcode() == Opcode.SYS
                && machine.linkage().functionAt(machine.cpu().pc) == null
                && machine.cpu().get(Register.O0) != 0);
    return jumped && returnAddress != 0 && (machine.spec().stackGrowsUp() ? now <= sp : now >= sp);
  }
}
