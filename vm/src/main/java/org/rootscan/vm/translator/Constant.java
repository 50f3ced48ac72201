package org.rootscan.vm.translator;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.WindowRing;

/**
 * The parts of the machine that a translated class holds in static final fields, which the JIT
 * folds.
 */
enum Constant {
  CPU(Cpu.class),
  FILE(long[].class),
  FLOATS(double[].class),
  MEMORY(Memory.class),
  STACK(GuestStack.class),
  /** Null if registers are flat. */
  RING(WindowRing.class),
  TRANSLATOR(Translator.class),

  REGIONS(Region[].class),
  /** The function whose stub the region is in; null elsewhere. */
  HOST(HostFunction.class);

  private final Class<?> type;

  Constant(Class<?> type) {
    this.type = type;
  }

  Class<?> type() {
    return type;
  }

  @Nullable Object valueFor(Machine machine, Translator translator, @Nullable HostFunction host) {
    return switch (this) {
      case CPU -> machine.cpu();
      case FILE -> machine.cpu().file;
      case FLOATS -> machine.cpu().floats;
      case MEMORY -> machine.memory();
      case STACK -> machine.stack();
      case RING -> machine.registers() instanceof WindowRing ring ? ring : null;
      case TRANSLATOR -> translator;

      case REGIONS -> translator.regions();
      case HOST -> host;
    };
  }
}
