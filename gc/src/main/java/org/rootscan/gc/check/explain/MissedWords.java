package org.rootscan.gc.check.explain;

import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Places;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.MissedReference.Area;
import org.rootscan.gc.check.track.MissedReference.Form;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * Says why a collection passes over a reference, by where it is. It must be asked during that
 * collection.
 */
public final class MissedWords {
  private record Reason(String place, Area area, Cause cause, String why) {}

  private static final Reason IN_GLOBAL =
      new Reason(
          "",
          Area.GLOBAL,
          Cause.UNREGISTERED_GLOBAL,
          "and globals are not roots until they are registered");
  private static final Reason IN_BLOCK =
      new Reason(
          "",
          Area.BLOCK,
          Cause.UNMARKED_FIELD,
          "which no dmark marked; malloc'd memory is not scanned");

  private final TrackingEngine tracker;
  private final Machine machine;
  private final int wordSize;

  public MissedWords(TrackingEngine tracker) {
    this.tracker = tracker;
    machine = tracker.machine();
    wordSize = machine.spec().wordSize();
  }

  /** The word's value was made from the pointee, which is an object or one of its blocks. */
  public MissedReference explain(ProgramWords.Word word, Allocation pointee) {
    Reason reason =
        word.isRegister() ? inRegister((int) word.address(), word.age()) : inMemory(word);
    Form form =
        pointee.isObject() && word.value() == pointee.address
            ? Form.EXACT
            : pointee.covers(word.value()) ? Form.INTERIOR : Form.DISGUISED;
    return new MissedReference(
        word.isRegister() ? 0 : word.address(),
        reason.place(),
        word.writer(),
        word.block(),
        pointee,
        form,
        reason.area(),
        reason.cause(),
        reason.why(),
        MissedReference.Wrapping.of(word.block()));
  }

  private Reason inRegister(int register, int age) {
    String argument = age == 0 ? tracker.hostCalls().argumentIn(register) : null;
    String name = argument != null ? argument : Register.name(register);
    if (register < Register.L0) {
      return new Reason(
          name,
          Area.SCRATCH,
          Cause.UNSAVED_REGISTER,
          "a scratch register, which no call keeps and no scan reads");
    }
    if (age > 0) {
      return inMachine(
          name + " of a caller's window",
          Cause.UNFLUSHED_WINDOW,
          "which was still in the register file because the windows were not flushed");
    }
    String why =
        switch (machine.spec().setjmp()) {
          case MANGLED -> register == JumpBuffer.MANGLED ? "which setjmp scrambles" : "";
          case PARTIAL -> JumpBuffer.omittedWhenPartial(register) ? "which setjmp leaves out" : "";
          case FULL -> "";
        };
    return inMachine(
        name, Cause.UNSAVED_REGISTER, why.isEmpty() ? "and registers are not being scanned" : why);
  }

  private Reason inMemory(ProgramWords.Word word) {
    long address = word.address();
    StackArea own = tracker.heap().stackStart().area();
    if (own.covers(address)) {
      return own.holds(machine.cpu().sp())
          ? onStack(address, own)
          : foreign("the thread's own stack, while the program ran on another");
    }
    if (tracker.hostCalls().isOnForeignStack(address)) {
      return foreign("a stack or a saved context that the program switched to by itself");
    }
    if (address < machine.map().stack().low()) {
      return IN_GLOBAL;
    }
    if (word.block() != null) {
      return IN_BLOCK;
    }
    String place = "a word of a suspended thread's stack";
    if (machine.spec().registers() == MachineSpec.Registers.BACKING_STORE
        && word.value() != 0
        && isSpilled(word)) {
      return backingStore();
    }
    return address % wordSize != 0
        ? misaligned(address, place)
        : inMachine(
            place, Cause.OUTSIDE_STACK_RANGE, "which is outside the range that was scanned");
  }

  /** A spilled register keeps the writer that it had, which is no store. */
  private boolean isSpilled(ProgramWords.Word word) {
    Instruction in = word.writer() == 0 ? null : machine.code().at(word.writer() - 1);
    return in != null
        && in.opcode().form() != org.rootscan.vm.isa.Form.STORE
        && in.opcode() != Opcode.PUSH;
  }

  private Reason onStack(long address, StackArea area) {
    if (address >= area.high()) {
      return backingStore();
    }
    String place = Places.onStack(machine, address);
    long start = tracker.heap().stackStart().address();
    if (machine.spec().stackGrowsUp() ? address < start : address >= start) {
      return inMachine(
          place,
          Cause.OUTSIDE_STACK_RANGE,
          "which is older than the stack's start as Init_stack set it");
    }
    return address % wordSize != 0
        ? misaligned(address, place)
        : inMachine(
            place,
            Cause.OUTSIDE_STACK_RANGE,
            "and the scan assumed that the stack grows the other way");
  }

  private static Reason backingStore() {
    return inMachine(
        "a caller's register, spilled to the backing store",
        Cause.UNSCANNED_BACKING_STORE,
        "which was not scanned");
  }

  private Reason misaligned(long address, String place) {
    return inMachine(
        place,
        Cause.MISALIGNED_STACK_WORD,
        "which is "
            + address % wordSize
            + " bytes off a word boundary, and there was no shifted pass");
  }

  private static Reason foreign(String place) {
    return inMachine(place, Cause.UNSCANNED_STACK, "which the collector was not told of");
  }

  private static Reason inMachine(String place, Cause cause, String why) {
    return new Reason(place, Area.MACHINE, cause, why);
  }
}
