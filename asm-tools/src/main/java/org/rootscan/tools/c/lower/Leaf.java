package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;

/**
 * An integer, a pointer or a floating-point number that is a part of a value, and its place in that
 * value's memory.
 */
record Leaf(Type type, long offset) {
  /**
   * Larger values are copied in memory by any compiler, and would need a register for each part.
   */
  private static final int MOST = 1024;

  static List<Leaf> of(Type type, Layout layout) {
    List<Leaf> leaves = new ArrayList<>();
    if (type != Type.Basic.VOID) {
      gather(type, 0, layout, leaves);
    }
    return leaves;
  }

  private static void gather(Type type, long offset, Layout layout, List<Leaf> leaves) {
    if (layout.sizeOf(type) == 0) {
      return;
    }
    if (!type.isAggregate()) {
      leaves.add(new Leaf(type, offset));
    }
    for (long i = 0; i < membersOf(type); i++) {
      gather(type.member(i), offset + layout.offsetOf(type, i), layout, leaves);
      if (leaves.size() > MOST) {
        throw UnsupportedIr.unsupported("a value of more than " + MOST + " parts in registers");
      }
    }
  }

  static long membersOf(Type type) {
    return type instanceof Type.Array array
        ? array.count()
        : type instanceof Type.Struct struct ? struct.fields().size() : 0;
  }

  /** How many registers it takes. */
  int words(Layout layout) {
    return type.isReal() ? 1 : (layout.bitsOf(type) - 1) / (layout.pointerSize() * Byte.SIZE) + 1;
  }

  /** For each register of a value, whether it is a floating-point one. */
  static List<Boolean> shapeOf(Type type, Layout layout) {
    return of(type, layout).stream()
        .flatMap(leaf -> Collections.nCopies(leaf.words(layout), leaf.type().isReal()).stream())
        .toList();
  }
}
