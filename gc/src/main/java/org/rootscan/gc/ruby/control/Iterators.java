package org.rootscan.gc.ruby.control;

import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.Classes;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.machine.Continuation;

/** The functions that call the program once for each of something. Each reads its own arguments. */
public final class Iterators {
  public static final int CONTINUE = 0;
  public static final int STOP = 1;
  public static final int DELETE = 2;

  private final ObjectSpace space;
  private final CoreTypes types;
  private final GuestCalls calls;
  private final Jumps jumps;
  private final StTableLayout layout;
  private final Continuation afterTableEntry;
  private final Continuation afterHashEntry;
  private final Continuation afterJumpFromHash;
  private final Continuation afterObject;

  Iterators(ObjectSpace space, CoreTypes types, Jumps jumps) {
    this.space = space;
    this.types = types;
    this.jumps = jumps;
    calls = space.calls();
    layout = space.tables().layout();
    afterTableEntry = calls.step(this::afterTableEntry);
    afterHashEntry = calls.step(this::afterHashEntry);
    afterJumpFromHash = calls.step(this::endHashWalk);
    afterObject = calls.step(() -> visitObjectAfter(calls.pop(), calls.pop()));
  }

  /** {@code (table, function, data)}. */
  public long table() {
    return visitTableEntry(space.tables().entryAfter(calls.argument(0), 0));
  }

  /** {@code (hash, function, data)}. */
  public long hash() {
    types.hashes().beginWalk(calls.argument(0));
    jumps.pushTag(afterJumpFromHash);
    return visitHashEntryAfter(0);
  }

  /** {@code (class or nil, function, data)}. Returns the count, as a Fixnum. */
  public long objects() {
    space.hooks().probe().figureRead();
    space.collector().finishCycle();
    return visitObjectAfter(0, 0);
  }

  private long visitTableEntry(long entry) {
    return entry == 0
        ? 0
        : visit(entry, afterTableEntry, space.tables().entryAfter(calls.argument(0), entry), entry);
  }

  private long afterTableEntry() {
    int verdict = (int) calls.result();
    long entry = calls.pop();
    long next = calls.pop();
    if (space.tables().isOrdered(calls.argument(0))) {
      next = space.tables().entryAfter(calls.argument(0), entry);
    }
    if (verdict == DELETE) {
      space.tables().remove(calls.argument(0), entry);
    }
    return visitTableEntry(verdict == STOP ? 0 : next);
  }

  private long visitHashEntryAfter(long previous) {
    long table = types.hashes().table(calls.argument(0));
    long entry = space.tables().entryAfter(table, previous);
    for (long steps = 0;
        entry != 0 && types.hashes().isDeleted(entry);
        entry = space.tables().entryAfter(table, entry)) {
      layout.checkLength(table, ++steps);
    }
    return entry == 0 ? endHashWalk() : visit(entry, afterHashEntry, entry);
  }

  private long afterHashEntry() {
    int verdict = (int) calls.result();
    long entry = calls.pop();
    if (verdict == DELETE) {
      types.hashes().removeEntry(calls.argument(0), entry);
    }
    return verdict == STOP ? endHashWalk() : visitHashEntryAfter(entry);
  }

  private long endHashWalk() {
    int state = jumps.popTag();
    types.hashes().endWalk(calls.argument(0));
    return state == 0 ? 0 : jumps.jump(state);
  }

  private long visit(long entry, Continuation then, long... kept) {
    return calls.call(
        calls.argument(1),
        new long[] {layout.key(entry), layout.value(entry), calls.argument(2)},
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
        : calls.call(
            calls.argument(1),
            new long[] {object, calls.argument(2)},
            afterObject,
            count + 1,
            object);
  }

  private boolean isVisible(long object) {
    Classes classes = types.classes();
    return !space.supervision().isDead(object)
        && !space.typeOf(object).isInternal()
        && classes.classOf(object) != 0
        && !classes.isSingleton(object)
        && (calls.argument(0) == Values.NIL || classes.isKindOf(object, calls.argument(0)));
  }
}
