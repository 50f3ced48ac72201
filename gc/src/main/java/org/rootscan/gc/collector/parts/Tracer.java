package org.rootscan.gc.collector.parts;

import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.mark.MarkRule;
import org.rootscan.gc.collector.mark.MarkStack;
import org.rootscan.gc.collector.mark.SlotStates;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.roots.PointerTest;

/**
 * Marks with a {@link MarkStack}, so a graph of any depth is safe. The collector gives each object
 * the state {@link SlotStates#IN_USE}, and clears the marks.
 */
public final class Tracer extends ObjectVisitor {
  private final Environment environment;
  private final SlotStates states;
  private final MarkStack stack;
  private long withoutType;

  public Tracer(Environment environment, PointerTest heap, SlotStates states) {
    super(environment.slots(), heap);
    this.environment = environment;
    this.states = states;
    stack = new MarkStack(environment, states, MarkRule.PLAIN, 1);
  }

  private boolean needsNoMark(long object) {
    return (states.of(object) & (SlotStates.IN_USE | SlotStates.MARKED)) != SlotStates.IN_USE;
  }

  @Override
  protected void visit(long object) {
    if (!needsNoMark(object)) {
      states.set(object, states.of(object) | SlotStates.MARKED);
      stack.push(object);
    }
  }

  /** Has the next trace look inside an object that is marked already. */
  public void rescan(long object) {
    stack.push(object);
  }

  /** Marks all that the objects to be rescanned lead to. */
  public void spread() {
    stack.drain(this::scanSlowly, null);
  }

  /** A slot whose flags were never set counts as free. */
  private void scanSlowly(long object) {
    if (environment.slots().has(object, Flags.TYPE)) {
      environment.graph().traceAll(object, this);
    } else {
      states.set(object, states.of(object) & ~SlotStates.MARKED);
      withoutType++;
    }
  }

  /** Marks all that the roots lead to, and returns how many objects it looked inside. */
  public long trace() {
    long before = stack.scanned() - withoutType;
    environment.mutator().scanRoots(this);
    do {
      spread();
      environment.mutator().markLate(this::needsNoMark, this);
    } while (!stack.isEmpty());
    return stack.scanned() - withoutType - before;
  }
}
