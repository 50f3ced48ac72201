package org.rootscan.gc.collector.parts;

import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.roots.PointerTest;

/**
 * Marks with a stack of its own, so a graph of any depth is safe. Where the marks are kept is up to
 * the collector.
 */
public abstract class Tracer extends ObjectVisitor {
  private final Environment environment;
  private final LongStack pending = new LongStack();
  private long traced;

  protected Tracer(Environment environment, PointerTest heap) {
    super(environment.slots(), heap);
    this.environment = environment;
  }

  protected abstract boolean isMarked(long object);

  protected abstract void mark(long object);

  @Override
  protected final void visit(long object) {
    if (!isMarked(object)) {
      mark(object);
      pending.push(object);
    }
  }

  /** Has the next trace look inside an object that counts as marked already. */
  public final void rescan(long object) {
    pending.push(object);
  }

  /** Marks all that the objects to be rescanned lead to. */
  public final void spread() {
    while (!pending.isEmpty()) {
      traced++;
      environment.graph().traceAll(pending.pop(), this);
    }
  }

  /** Marks all that the roots lead to, and returns how many objects it looked inside. */
  public final long trace() {
    traced = 0;
    environment.mutator().scanRoots(this);
    do {
      spread();
      environment.mutator().markLate(this::isMarked, this);
    } while (!pending.isEmpty());
    return traced;
  }
}
