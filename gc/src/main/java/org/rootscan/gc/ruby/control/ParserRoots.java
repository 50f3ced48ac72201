package org.rootscan.gc.ruby.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.space.ObjectSpace;

/**
 * What a parser holds while it compiles. There is no parser here, so the program plays its part.
 */
public final class ParserRoots {
  private final ObjectSpace space;
  private final List<Long> held = new ArrayList<>();
  private boolean compiling;
  private boolean stackIsOnHeap;

  ParserRoots(ObjectSpace space) {
    this.space = space;
    space.roots().provide(RootSource.PARSER, visitor -> held.forEach(visitor::pinned));
    space.addLateMarker(this::keepNodes);
  }

  public void begin(boolean stackOnHeap) {
    compiling = true;
    stackIsOnHeap = stackOnHeap;
  }

  public void hold(long value) {
    if (!compiling) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "nothing is being compiled; call rs_compile_begin first");
    }
    held.add(value);
  }

  public void end() {
    compiling = false;
    held.clear();
  }

  /**
   * A parser's stack that has moved to malloc'd memory is not scanned, so any node might be on it.
   */
  private void keepNodes(LongPredicate isMarked, EdgeVisitor visitor) {
    if (compiling && stackIsOnHeap) {
      space
          .collector()
          .forEachObject(
              object -> {
                if (space.slots().typeOf(object) == ObjectType.NODE && !isMarked.test(object)) {
                  visitor.pinned(object);
                }
              });
    }
  }
}
