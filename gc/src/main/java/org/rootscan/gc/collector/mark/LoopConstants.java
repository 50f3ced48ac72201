package org.rootscan.gc.collector.mark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rootscan.gc.collector.Environment;
import org.rootscan.vm.machine.Memory;

/**
 * What never changes for a heap. Each different value of this gets its own copy of the class {@link
 * InnerLoops}, in which the JIT sees these as constants. As fields they would take more registers
 * than the host has, which halves the speed.
 *
 * @param base the address of memory's first byte
 * @param origin that of the {@link SlotStates}
 * @param parallel whether there is more than one marking thread
 * @param direct whether a VALUE is the address of its slot
 */
record LoopConstants(
    int wordSize,
    boolean bigEndian,
    long base,
    long origin,
    boolean direct,
    MarkRule rule,
    boolean parallel) {
  // In the table of transitions, these stand where a next state would. No object can have them.
  static final int UNCHANGED = 0;
  static final int NO_OBJECT = 1;

  /** Shared by all machines, so that each run need not wait for the JIT again. */
  private static final Map<LoopConstants, Constructor<?>> COPIES = new ConcurrentHashMap<>();

  static LoopConstants of(
      Environment environment, SlotStates states, MarkRule rule, boolean parallel) {
    Memory memory = environment.memory();
    return new LoopConstants(
        memory.wordSize(),
        memory.spec().bigEndian(),
        memory.base(),
        states.origin,
        !environment.slots().isRedirected(),
        rule,
        parallel);
  }

  /** Those of the copy that is being initialised. */
  static LoopConstants of(MethodHandles.Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, LoopConstants.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  MarkLoop newLoop(Environment environment, SlotStates states) {
    try {
      return (MarkLoop)
          COPIES.computeIfAbsent(this, LoopConstants::defineCopy).newInstance(environment, states);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private Constructor<?> defineCopy() {
    try (InputStream template =
        InnerLoops.class.getResourceAsStream(InnerLoops.class.getSimpleName() + ".class")) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(requireNonNull(template).readAllBytes(), this, true)
          .lookupClass()
          .getDeclaredConstructor(Environment.class, SlotStates.class);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The rule as a table, by twice the state plus the parent's old bit. */
  byte[] transitions() {
    byte[] table = new byte[2 << Byte.SIZE];
    for (int i = 0; i < table.length; i++) {
      int state = i / 2;
      int next = rule.next(state, i % 2 != 0);
      table[i] =
          (byte) ((state & SlotStates.IN_USE) == 0 ? NO_OBJECT : next == state ? UNCHANGED : next);
    }
    return table;
  }
}
