package org.rootscan.gc.host;

import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.StackArea;

/**
 * A place to resume, in guest memory: a setjmp buffer, and then the bounds of the stack that it
 * belongs to.
 */
public final class SavedContext {
  public static final int WORDS = JumpBuffer.WORDS + 3;

  private SavedContext() {}

  /** Saves the running host function, to go on with a continuation. */
  public static void save(Machine machine, long address, Continuation continuation) {
    machine.linkage().saveContext(address, continuation);
    saveArea(machine, address, machine.stack().area());
  }

  /** Returns from the running host function, and saves its caller as it then is. */
  public static void saveCaller(Machine machine, long address) {
    machine.linkage().returnNow();
    machine.jumpBuffer().save(address, machine.cpu().pc);
    saveArea(machine, address, machine.stack().area());
  }

  public static void resume(Machine machine, long address) {
    machine.resumeOn(area(machine, address), address);
  }

  public static void saveArea(Machine machine, long address, StackArea area) {
    machine.memory().setWord(bound(machine, address, 0), area.low());
    machine.memory().setWord(bound(machine, address, 1), area.high());
    machine.memory().setWord(bound(machine, address, 2), area.backingHigh());
  }

  public static StackArea area(Machine machine, long address) {
    Memory memory = machine.memory();
    long high = memory.word(bound(machine, address, 1));
    return new StackArea(
        memory.word(bound(machine, address, 0)),
        high,
        high,
        memory.word(bound(machine, address, 2)));
  }

  private static long bound(Machine machine, long address, int index) {
    return address + (long) (JumpBuffer.WORDS + index) * machine.spec().wordSize();
  }
}
