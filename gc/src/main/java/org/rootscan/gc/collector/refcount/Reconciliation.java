package org.rootscan.gc.collector.refcount;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.ObjectVisitor;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;

/**
 * A minor collection. The roots, and the uncounted objects that may be alive, lend a count to what
 * they refer to. Whatever still has none is dead, and takes its own references away, which may kill
 * more. Then the loans are taken back.
 */
final class Reconciliation {
  final LongStack dead = new LongStack();

  /** Objects looked inside, and counts lent. */
  long traced;

  long lent;

  private final Environment environment;
  private final Counts counts;
  private final Pages pages;
  private final LongStack lentByRoots = new LongStack();

  /** Kept, so that no dmark runs twice. */
  private final Map<Long, long[]> lentByObjects = new LinkedHashMap<>();

  private final LongStack pending = new LongStack();
  private final LongStack children = new LongStack();
  private final EdgeVisitor gatherer;

  Reconciliation(Environment environment, Counts counts, Pages pages) {
    this.environment = environment;
    this.counts = counts;
    this.pages = pages;
    gatherer = ObjectVisitor.of(environment.slots(), pages, children::push);
  }

  void run() {
    EdgeVisitor root =
        ObjectVisitor.of(
            environment.slots(),
            pages,
            object -> {
              lentByRoots.push(object);
              hold(object);
            });
    environment.mutator().scanRoots(root);
    for (int i = 0; i < counts.uncounted.size(); i++) {
      if (counts.of(counts.uncounted.get(i)) > 0) {
        scanLater(counts.uncounted.get(i));
      }
    }
    spread();
    // The table is the queue of the cascade, so a chain of any length needs no recursion.
    counts.drainZeros(this::markDead);
    do {
      environment.mutator().markLate(object -> !isDead(object), root);
    } while (spread());
    dead.retain(this::isDead);
    lent += lentByRoots.size();
    lentByRoots.drain(counts::decrement);
    lentByObjects.values().forEach(this::takeBack);
  }

  private void hold(long object) {
    counts.increment(object);
    boolean revived = isDead(object);
    counts.states.remove(object, Counts.DEAD);
    if (counts.isUncounted(object)) {
      scanLater(object);
    } else if (revived) {
      pending.push(object);
    }
  }

  private void scanLater(long uncounted) {
    if (lentByObjects.putIfAbsent(uncounted, new long[0]) == null) {
      pending.push(uncounted);
    }
  }

  /** Counts the references of the objects that are pending, and returns whether there were any. */
  private boolean spread() {
    boolean any = !pending.isEmpty();
    while (!pending.isEmpty()) {
      long object = pending.pop();
      gather(object);
      if (counts.isUncounted(object)) {
        lentByObjects.put(
            object, IntStream.range(0, children.size()).mapToLong(children::get).toArray());
        lent += children.size() + 1;
      }
      children.drain(this::hold);
    }
    return any;
  }

  private void markDead(long object) {
    counts.states.add(object, Counts.DEAD);
    dead.push(object);
    if (counts.isUncounted(object)) {
      takeBack(lentByObjects.remove(object));
    } else {
      traced++;
      counts.dropReferencesOf(object);
    }
  }

  private boolean isDead(long object) {
    return counts.states.has(object, Counts.DEAD);
  }

  private void takeBack(long @Nullable [] loans) {
    for (int i = 0; loans != null && i < loans.length; i++) {
      counts.decrement(loans[i]);
    }
  }

  private void gather(long object) {
    traced++;
    if (environment.slots().has(object, Flags.TYPE)) {
      environment.graph().traceAll(object, gatherer);
    }
  }
}
