package org.rootscan.gc.bridge;

import java.util.function.LongConsumer;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.libc.Libc;

/** Calls the functions of wrapped structs, which it finds in their mirrors and types. */
final class Wrappers {
  // The words of an rb_data_type_t.
  private static final int DMARK = 8;
  private static final int DFREE = 16;
  private static final int DSIZE = 24;
  private static final int DCOMPACT = 32;
  private static final int FLAGS = 64;

  private static final int FREE_IMMEDIATELY = 1;
  private static final int EMBEDDABLE = 2;
  private static final int WB_PROTECTED = 1 << 5;
  private static final int DECL_MARKING = 1 << 14;
  private static final long DEFAULT_FREE = -1;

  private final Mirrors mirrors;
  private final Libc libc;

  Wrappers(Mirrors mirrors, Libc libc) {
    this.mirrors = mirrors;
    this.libc = libc;
  }

  long structOf(Mirror object) {
    return object.isWrapper() ? mirrors.wordAt(object.slot + Mirror.DATA) : 0;
  }

  long dmarkOf(Mirror wrapper) {
    return isTyped(wrapper)
        ? ofType(wrapper, DMARK)
        : mirrors.wordAt(wrapper.slot + Mirror.DMARK_OR_TYPE);
  }

  long dsizeOf(Mirror wrapper) {
    return ofType(wrapper, DSIZE);
  }

  boolean freesStruct(Mirror wrapper) {
    return dfreeOf(wrapper) != 0 || has(wrapper, EMBEDDABLE);
  }

  boolean hasFunction(Mirror wrapper, boolean freeing) {
    return freeing
        ? dfreeOf(wrapper) != 0 && dfreeOf(wrapper) != DEFAULT_FREE
        : dmarkOf(wrapper) != 0 || ofType(wrapper, DCOMPACT) != 0;
  }

  boolean needsBarrier(Mirror object) {
    return has(object, WB_PROTECTED) && !object.isUnprotected;
  }

  boolean isFreedImmediately(Mirror wrapper) {
    return has(wrapper, FREE_IMMEDIATELY) || dfreeOf(wrapper) == DEFAULT_FREE;
  }

  /** A type may list the offsets of its references in place of a dmark. */
  void mark(Mirror wrapper, Edges edges) {
    if (has(wrapper, DECL_MARKING)) {
      forEachDeclared(wrapper, place -> edges.movable(mirrors.wordAt(place)));
    } else {
      call(dmarkOf(wrapper), wrapper);
    }
  }

  void compact(Mirror wrapper) {
    if (has(wrapper, DECL_MARKING)) {
      forEachDeclared(
          wrapper,
          place -> {
            long value = libc.machine().memory().word(place);
            mirrors.probe.locating(value);
            libc.machine().memory().setWord(place, value);
          });
    } else {
      call(ofType(wrapper, DCOMPACT), wrapper);
    }
  }

  void free(Mirror wrapper) {
    long dfree = dfreeOf(wrapper);
    if (dfree != DEFAULT_FREE) {
      call(dfree, wrapper);
    }
    if (dfree == DEFAULT_FREE || has(wrapper, EMBEDDABLE)) {
      libc.heap().free(structOf(wrapper));
    }
  }

  private void forEachDeclared(Mirror wrapper, LongConsumer action) {
    for (long at = dmarkOf(wrapper);
        at != 0 && structOf(wrapper) != 0 && mirrors.wordAt(at) != -1;
        at += Long.BYTES) {
      action.accept(structOf(wrapper) + mirrors.wordAt(at));
    }
  }

  private void call(long function, Mirror wrapper) {
    if (function != 0 && structOf(wrapper) != 0) {
      libc.calls().callAndWait(function, libc.machine().memory().word(wrapper.slot + Mirror.DATA));
    }
  }

  private long dfreeOf(Mirror wrapper) {
    return isTyped(wrapper)
        ? ofType(wrapper, DFREE)
        : mirrors.wordAt(wrapper.slot + Mirror.DFREE_OR_TYPED);
  }

  private boolean isTyped(Mirror object) {
    return object.isWrapper() && mirrors.wordAt(object.slot + Mirror.DFREE_OR_TYPED) == 1;
  }

  private boolean has(Mirror object, int flag) {
    return (ofType(object, FLAGS) & flag) != 0;
  }

  private long ofType(Mirror object, int offset) {
    return isTyped(object)
        ? mirrors.wordAt(mirrors.wordAt(object.slot + Mirror.DMARK_OR_TYPE) + offset)
        : 0;
  }
}
