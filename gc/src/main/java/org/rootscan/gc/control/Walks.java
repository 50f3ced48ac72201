package org.rootscan.gc.control;

import org.rootscan.gc.heap.Tables;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Classes;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.machine.Continuation;

/** The functions that call the program once for each of something. Each reads its own arguments. */
public final class Walks {
  public static final int CONTINUE = 0;
  public static final int STOP = 1;
  public static final int DELETE = 2;

  private final ObjectSpace space;
  private final World world;
  private final Flow flow;
  private final Tables layout;
  private final Continuation afterTableEntry;
  private final Continuation afterHashEntry;
  private final Continuation afterJumpFromHash;
  private final Continuation afterObject;

  Walks(ObjectSpace space, World world, Flow flow) {
    this.space = space;
    this.world = world;
    this.flow = flow;
    layout = space.tables().layout();
    afterTableEntry = flow.step(this::afterTableEntry);
    afterHashEntry = flow.step(this::afterHashEntry);
    afterJumpFromHash = flow.step(this::endHashWalk);
    afterObject = flow.step(() -> visitObjectAfter(flow.pop(), flow.pop()));
  }

  /** {@code (table, function, data)}. */
  public long table() {
    return visitTableEntry(layout.entryAfter(flow.argument(0), 0));
  }

  /** {@code (hash, function, data)}. */
  public long hash() {
    world.hashes().beginWalk(flow.argument(0));
    flow.pushTag(afterJumpFromHash);
    return visitHashEntryAfter(0);
  }

  /** {@code (class or nil, function, data)}. Returns the count, as a Fixnum. */
  public long objects() {
    space.collector().finishCycle();
    return visitObjectAfter(0, 0);
  }

  private long visitTableEntry(long entry) {
    return entry == 0
        ? 0
        : visit(entry, afterTableEntry, layout.entryAfter(flow.argument(0), entry), entry);
  }

  private long afterTableEntry() {
    int verdict = (int) flow.result();
    long entry = flow.pop();
    long next = flow.pop();
    if (verdict == DELETE) {
      space.tables().remove(flow.argument(0), entry);
    }
    return visitTableEntry(verdict == STOP ? 0 : next);
  }

  private long visitHashEntryAfter(long previous) {
    long table = world.hashes().table(flow.argument(0));
    long entry = layout.entryAfter(table, previous);
    for (long steps = 0;
        entry != 0 && world.hashes().isDeleted(entry);
        entry = layout.entryAfter(table, entry)) {
      layout.checkLength(table, ++steps);
    }
    return entry == 0 ? endHashWalk() : visit(entry, afterHashEntry, entry);
  }

  private long afterHashEntry() {
    int verdict = (int) flow.result();
    long entry = flow.pop();
    if (verdict == DELETE) {
      world.hashes().removeEntry(flow.argument(0), entry);
    }
    return verdict == STOP ? endHashWalk() : visitHashEntryAfter(entry);
  }

  private long endHashWalk() {
    int state = flow.popTag();
    world.hashes().endWalk(flow.argument(0));
    return state == 0 ? 0 : flow.jump(state);
  }

  private long visit(long entry, Continuation then, long... kept) {
    return flow.call(
        flow.argument(1),
        new long[] {layout.key(entry), layout.value(entry), flow.argument(2)},
        then,
        kept);
  }

  /** The object being visited stays on the stack, so neither it nor its heap can go meanwhile. */
  private long visitObjectAfter(long previous, long count) {
    long object = space.collector().objectAfter(previous);
    while (object != 0 && !isVisible(object)) {
      object = space.collector().objectAfter(object);
    }
    return object == 0
        ? Values.fixnum(count)
        : flow.call(
            flow.argument(1),
            new long[] {object, flow.argument(2)},
            afterObject,
            count + 1,
            object);
  }

  private boolean isVisible(long object) {
    Classes classes = world.classes();
    return !space.typeOf(object).isInternal()
        && classes.classOf(object) != 0
        && !classes.isSingleton(object)
        && (flow.argument(0) == Values.NIL || classes.isKindOf(object, flow.argument(0)));
  }
}
