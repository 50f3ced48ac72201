package org.rootscan.gc.check.own;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;

/**
 * Calls the function that forces a collection, as an allocator is entered and in its name, and then
 * lets the allocator begin.
 */
final class ForcedCall implements HostFunction, Continuation {
  private static final int OUTS = (1 << Register.ARGUMENTS) - 1;

  private final TrackingEngine tracker;
  private final Machine machine;
  private final Cpu cpu;
  private final String name;
  private final long allocator;
  private final long force;
  private final int arguments;
  private final long stub;

  /** For each stack, the registers that carry further arguments. */
  private final Map<Long, long[]> lists = new HashMap<>();

  private final Map<Long, double[]> floats = new HashMap<>();

  ForcedCall(TrackingEngine tracker, OwnFunctions functions, long allocator) {
    this.tracker = tracker;
    this.allocator = allocator;
    machine = tracker.machine();
    cpu = machine.cpu();
    name = Backtrace.functionName(machine.image(), allocator);
    force = functions.force();
    arguments = functions.argumentsOf(allocator);
    stub = machine.linkage().add(this);
  }

  /** Call this at the allocator's entry. */
  void start() {
    tracker.shadow().kill((OUTS & ~arguments) << Register.O0);
    lists.put(
        machine.stack().area().low(), new long[] {cpu.get(Register.G1), cpu.get(Register.G1 + 1)});
    floats.put(machine.stack().area().low(), cpu.floats.clone());
    cpu.pc = stub;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int arity() {
    return Register.ARGUMENTS;
  }

  @Override
  public void run() {
    machine.linkage().callThen(force, this);
  }

  @Override
  public void resume() {
    for (int i = 0; i < Register.ARGUMENTS; i++) {
      cpu.set(Register.O0 + i, cpu.get(Register.I0 + i));
    }
    machine.registers().leave(0, OUTS << (Register.I0 - Register.L0));
    long[] list = requireNonNull(lists.remove(machine.stack().area().low()));
    cpu.set(Register.G1, list[0]);
    cpu.set(Register.G1 + 1, list[1]);
    System.arraycopy(
        requireNonNull(floats.remove(machine.stack().area().low())),
        0,
        cpu.floats,
        0,
        cpu.floats.length);
    cpu.pc = allocator;
  }
}
