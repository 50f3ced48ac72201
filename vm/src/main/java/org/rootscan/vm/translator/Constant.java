package org.rootscan.vm.translator;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/** What a translated class holds in static final fields, which the JIT folds. */
enum Constant {
  CPU(Cpu.class),
  FILE(long[].class),
  FLOATS(double[].class),
  STACK(GuestStack.class),
  /** Null if registers are flat. */
  RING(WindowRing.class),
  TRANSLATOR(Translator.class),
  REGIONS(Region[].class),
  /** The function whose stub the region is in; null elsewhere. */
  HOST(HostFunction.class),
  EXITS(Exits.Exit[].class),
  /**
   * For each jump through a register, and each place of the function, the number of a case or 0.
   */
  CASES(byte[].class),
  UNSAFE(Object.class);

  private final Class<?> type;

  Constant(Class<?> type) {
    this.type = type;
  }

  String typeName() {
    return this == UNSAFE ? RawMemory.typeName() : Type.getInternalName(type);
  }

  String descriptor() {
    return Type.getObjectType(typeName()).getDescriptor();
  }

  @Nullable Object valueFor(Machine machine, Translator translator, RegionMethod method) {
    return switch (this) {
      case CPU -> machine.cpu();
      case FILE -> machine.cpu().file;
      case FLOATS -> machine.cpu().floats;
      case STACK -> machine.stack();
      case RING -> machine.registers() instanceof WindowRing ring ? ring : null;
      case TRANSLATOR -> translator;
      case REGIONS -> translator.regions();
      case HOST -> method.host();
      case EXITS -> method.exits();
      case CASES -> method.cases();
      case UNSAFE -> RawMemory.UNSAFE;
    };
  }
}
