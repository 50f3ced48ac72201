package org.rootscan.tools.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rootscan.gc.heap.Field;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.config.Spelling;

/**
 * The heaps that {@code bench} builds. In the first five, plain objects are allocated in order and
 * then linked. The rest are like those of real programs.
 */
public enum Shape {
  /** A balanced binary tree in preorder. */
  TREE,
  /** Each object points to the next. */
  LIST,
  /** A ring through all objects in shuffled order, and two random edges each. */
  RANDOM,
  /** One array holds them all. */
  WIDE,
  /** A stack of that many words, one in ten a reference and the rest noise. */
  STACK,
  /** A binary tree of sixteen classes, with children made before their parent. */
  SYNTAX,
  /** One array of Strings, like the lines of a file. */
  STRINGS,
  /** Parsed JSON: Hashes of Strings, numbers and a short Array. */
  DOCUMENT,
  /** Objects that each have a name, a list, and a link to some earlier one. */
  MODELS;

  /** More than the malloc'd memory that an object of any shape owns, on average. */
  private static final int BUFFER_BYTES = 160;

  static final int WORDS_FOR_A_REFERENCE = 10;

  public static Shape parse(String name) {
    List<String> names = Stream.of(values()).map(Shape::id).toList();
    if (!names.contains(name.toLowerCase(Locale.ROOT))) {
      throw Spelling.unknown("shape", name, names);
    }
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The objects in a heap of this size, which is rounded up to whole records. */
  public int objects(int size) {
    return switch (this) {
      case STACK -> groups(size, WORDS_FOR_A_REFERENCE);
      case DOCUMENT -> groups(size, RealisticHeaps.OBJECTS_IN_ROW) * RealisticHeaps.OBJECTS_IN_ROW;
      case MODELS ->
          groups(size, RealisticHeaps.OBJECTS_IN_MODEL) * RealisticHeaps.OBJECTS_IN_MODEL;
      default -> size;
    };
  }

  private static int groups(int count, int size) {
    return (count + size - 1) / size;
  }

  /**
   * The machine with enough memory and stack for a heap of this size. Keys that the user gave still
   * win.
   */
  MachineSpec sized(String machine, int size) {
    long word = Machines.parse(machine).wordSize();
    long stack = Math.min(1L << 29, (8L << 20) + (this == STACK ? size * word * 5 / 4 : 0));
    long buffers = this == STRINGS || this == DOCUMENT || this == MODELS ? BUFFER_BYTES : 0;
    long memory =
        Math.min(
            Machines.MOST_MEMORY,
            (64L << 20)
                + 2 * stack
                + objects(size) * (word * (3 * Field.WORDS_IN_SLOT + 2) + buffers));
    String name = Settings.nameOf(machine);
    int keys = machine.contains(",") ? machine.indexOf(',') : machine.length();
    return Machines.parse(
        name + ",memory=" + memory + ",stack-size=" + stack + machine.substring(keys));
  }
}
