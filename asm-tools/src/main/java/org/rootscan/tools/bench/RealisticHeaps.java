package org.rootscan.tools.bench;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;

/**
 * Builds heaps like those of real programs, in the order in which {@code tests/peers/heaps.c} does.
 * Each method returns the root. Collection must be off.
 */
final class RealisticHeaps {
  static final int OBJECTS_IN_ROW = 10;
  static final int OBJECTS_IN_MODEL = 4;

  private static final int CLASSES = 16;
  private static final int WORDS_IN_LIST = 4;

  private final CoreTypes types;
  private final Cpu cpu;
  private final long sp;
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] classes = new long[CLASSES];
  private final long[] fields;

  RealisticHeaps(RubyProcess process) {
    types = process.types();
    cpu = process.machine().cpu();
    sp = cpu.sp();
    for (int i = 0; i < CLASSES; i++) {
      classes[i] =
          types.classes().define(types.objectClass(), "K" + (char) ('a' + i), types.objectClass());
    }
    fields = Stream.of("@a", "@b", "@c").mapToLong(types.symbols()::intern).toArray();
  }

  long syntax(int count) {
    if (count == 0) {
      return Values.NIL;
    }
    int left = (count - 1) / 2;
    return record(syntax(left), syntax(count - 1 - left), Values.fixnum(count));
  }

  long strings(int count) {
    long all = array();
    for (int i = 0; i < count; i++) {
      types.arrays().push(all, word());
    }
    return all;
  }

  long document(int count) {
    long all = array();
    for (int i = 0; i < count / OBJECTS_IN_ROW; i++) {
      long row = unkept(types.hashes().create());
      long tags = array();
      for (int k = 0; k < WORDS_IN_LIST; k++) {
        types.arrays().push(tags, word());
      }
      for (int k = 0; k < WORDS_IN_LIST; k++) {
        types.hashes().put(row, Values.fixnum(k), word());
      }
      types.hashes().put(row, Values.fixnum(WORDS_IN_LIST), Values.fixnum(i));
      types.hashes().put(row, Values.fixnum(WORDS_IN_LIST + 1), tags);
      types.arrays().push(all, row);
    }
    return all;
  }

  long models(int count) {
    long all = array();
    for (int i = 0; i < count / OBJECTS_IN_MODEL; i++) {
      long list = types.arrays().push(array(), word());
      types
          .arrays()
          .push(
              all,
              record(
                  word(), list, i > 0 ? types.arrays().get(all, random.nextInt(i)) : Values.NIL));
    }
    return all;
  }

  private long record(long... values) {
    long object =
        types
            .instances()
            .create(classes[random.nextInt(CLASSES)], Values.NIL, Values.NIL, Values.NIL);
    for (int i = 0; i < values.length; i++) {
      types.instances().setVariable(object, fields[i], values[i]);
    }
    return unkept(object);
  }

  private long word() {
    return unkept(types.strings().create(0, 4 + random.nextInt(40)));
  }

  private long array() {
    return unkept(types.arrays().create());
  }

  /** The runtime pushes each new object, for a frame that never returns here. */
  private long unkept(long object) {
    cpu.set(Register.SP, sp);
    return object;
  }
}
