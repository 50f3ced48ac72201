package org.rootscan.gc.runtime;

import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.Varargs;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * The running runtime function's view: its arguments, which are in its own guest frame, and the
 * world.
 */
public final class Call {
  private final Session session;
  private final Cpu cpu;
  private final int unused;

  Call(Session session, Machine machine) {
    this.session = session;
    cpu = machine.cpu();
    unused = machine.spec().unusedBits();
  }

  /** An argument that is a pointer, a size or an ID. */
  long word(int index) {
    return cpu.get(Register.I0 + index);
  }

  /** An argument that is a C {@code long}. */
  long signed(int index) {
    return Arithmetic.signed(word(index), unused);
  }

  /** An argument that is a C {@code int}. */
  int integer(int index) {
    return (int) word(index);
  }

  /** An argument that is a VALUE; a fault if it is not one, or is dead. */
  long value(int index) {
    long value = word(index);
    space().typeOf(value);
    return value;
  }

  /** An argument that is a C string. */
  String text(int index) {
    return memory().string(word(index));
  }

  /** The nth of the arguments that are doubles. */
  double real(int index) {
    return cpu.floats[index];
  }

  /** Returns a double, in {@code f0}. */
  long returnReal(double value) {
    cpu.floats[0] = value;
    return 0;
  }

  /** The arguments from this one on. */
  Varargs rest(int first) {
    return new RegisterVarargs(machine(), first);
  }

  Session session() {
    return session;
  }

  Machine machine() {
    return session.machine();
  }

  Memory memory() {
    return session.machine().memory();
  }

  ObjectSpace space() {
    return session.space();
  }

  World world() {
    return session.world();
  }

  Console console() {
    return session.console();
  }
}
