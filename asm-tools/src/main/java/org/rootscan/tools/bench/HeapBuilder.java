package org.rootscan.tools.bench;

import java.util.SplittableRandom;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;

/** Builds a {@link Shape} through the runtime's own allocator, and roots it on the guest stack. */
final class HeapBuilder {
  private final RubyProcess process;
  private final CoreTypes types;
  private final Cpu cpu;
  private final SplittableRandom random = new SplittableRandom(1);

  HeapBuilder(RubyProcess process) {
    this.process = process;
    types = process.types();
    cpu = process.machine().cpu();
  }

  /** Returns how many objects it made. */
  long build(Shape shape, int size) {
    process.space().gcFlags().setDisabled(true);
    long before = process.space().collector().census().allocated();
    int count = shape.objects(size);
    process
        .space()
        .keep(
            switch (shape) {
              case TREE -> tree(plainObjects(count), 0, count);
              case LIST -> chain(plainObjects(count), Values.NIL);
              case RANDOM -> randomGraph(plainObjects(count));
              case WIDE -> array(plainObjects(count));
              case STACK -> fillStack(plainObjects(count), size);
              case SYNTAX -> new RealisticHeaps(process).syntax(count);
              case STRINGS -> new RealisticHeaps(process).strings(count);
              case DOCUMENT -> new RealisticHeaps(process).document(count);
              case MODELS -> new RealisticHeaps(process).models(count);
            });
    return process.space().collector().census().allocated() - before;
  }

  private long[] plainObjects(int count) {
    long sp = cpu.sp();
    long[] objects = new long[count];
    for (int i = 0; i < count; i++) {
      objects[i] = types.newObject(Values.NIL, Values.NIL, Values.NIL);
      cpu.set(Register.SP, sp);
    }
    return objects;
  }

  private long tree(long[] objects, int from, int count) {
    if (count == 0) {
      return Values.NIL;
    }
    int left = (count - 1) / 2;
    types.instances().setField(objects[from], 0, tree(objects, from + 1, left));
    types.instances().setField(objects[from], 1, tree(objects, from + 1 + left, count - 1 - left));
    return objects[from];
  }

  private long chain(long[] objects, long afterLast) {
    for (int i = 0; i < objects.length; i++) {
      types
          .instances()
          .setField(objects[i], 0, i + 1 < objects.length ? objects[i + 1] : afterLast);
    }
    return objects[0];
  }

  private long randomGraph(long[] objects) {
    for (int i = objects.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      long swapped = objects[i];
      objects[i] = objects[other];
      objects[other] = swapped;
    }
    for (long object : objects) {
      types.instances().setField(object, 1, objects[random.nextInt(objects.length)]);
      types.instances().setField(object, 2, objects[random.nextInt(objects.length)]);
    }
    return chain(objects, objects[0]);
  }

  private long array(long[] objects) {
    long array = types.arrays().create(objects.length);
    for (long object : objects) {
      types.arrays().push(array, object);
    }
    return array;
  }

  /**
   * The noise is what real stacks hold: small numbers, stack addresses, pointers into objects, and
   * anything.
   */
  private long fillStack(long[] objects, int words) {
    for (int i = 0; i < words; i++) {
      long word = objects[i / Shape.WORDS_FOR_A_REFERENCE];
      if (i % Shape.WORDS_FOR_A_REFERENCE != 0) {
        word =
            switch (random.nextInt(4)) {
              case 0 -> random.nextInt(1000);
              case 1 -> cpu.sp();
              case 2 ->
                  process
                      .space()
                      .slots()
                      .location(objects[random.nextInt(objects.length)], Field.ROBJECT_FIELDS);
              default -> random.nextLong();
            };
      }
      process.machine().stack().push(word);
    }
    return Values.NIL;
  }
}
