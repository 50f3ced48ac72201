package org.rootscan.gc.ruby.control;

import java.util.function.BiConsumer;
import org.rootscan.gc.collector.Finalization;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.space.StTables;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.gc.ruby.types.RubyArrays;
import org.rootscan.vm.isa.Register;

/**
 * The table of finalizers, and the running of them. The lists are roots; the objects that they are
 * for are not.
 */
public final class Finalizers {
  private final ObjectSpace space;
  private final CoreTypes types;
  private final RubyArrays arrays;
  private final Dispatch dispatch;
  private final StTables tables;

  /** From an object's address to an array of (safe level, callable). */
  private long table;

  /** An array of callables that are run for every object that is finalized, or 0. */
  private long oldStyle;

  private boolean running;

  Finalizers(ObjectSpace space, CoreTypes types, Dispatch dispatch) {
    this.space = space;
    this.types = types;
    this.dispatch = dispatch;
    arrays = types.arrays();
    tables = space.tables();
    space.roots().provide(RootSource.FINALIZERS, this::scan);
    dispatch.onInterrupt(this::runPending);
  }

  private void scan(EdgeVisitor visitor) {
    tables.layout().forEachEntry(table, entry -> visitor.pinned(tables.layout().value(entry)));
    if (oldStyle != 0) {
      visitor.pinned(oldStyle);
    }
  }

  /** Returns the pair that was added to the object's list. */
  public long define(long object, long callable) {
    flag(object, () -> dispatch.expectCallable(callable));
    long list = listOf(object);
    for (long i = 0; list != 0 && space.isModern() && i < arrays.length(list); i++) {
      if (arrays.get(arrays.get(list, i), 1) == callable) {
        return arrays.get(list, i);
      }
    }
    long pair = arrays.of(Values.fixnum(0), callable);
    if (list != 0) {
      arrays.push(list, pair);
    } else {
      attach(object, arrays.of(pair));
    }
    return pair;
  }

  /** Ruby 1.8 leaves the flag set. */
  public long undefine(long object) {
    if (space.isModern() && Values.isSpecial(object)) {
      throw BuiltinClass.FROZEN_ERROR.raise(
          "can't modify frozen " + types.classes().nameOf(types.classes().classOf(object)));
    }
    detach(space.isModern() ? space.modifiable(object) : object);
    if (space.isModern() && !Values.isSpecial(object)) {
      space.slots().removeFlags(object, Flags.FINALIZE);
    }
    return object;
  }

  /** Makes one object share another's list. */
  public void copy(long to, long from) {
    if (!Values.isSpecial(from)
        && !Values.isSpecial(to)
        && space.slots().has(from, Flags.FINALIZE)) {
      space.slots().addFlags(to, Flags.FINALIZE);
      if (listOf(from) != 0) {
        attach(to, listOf(from));
      }
    }
  }

  public long addOldStyle(long callable) {
    dispatch.expectCallable(callable);
    oldStyle = oldStyle != 0 ? oldStyle : arrays.create(1);
    arrays.push(oldStyle, callable);
    return callable;
  }

  public long removeOldStyle(long callable) {
    for (long i = oldStyle == 0 ? -1 : arrays.length(oldStyle) - 1; i >= 0; i--) {
      if (arrays.get(oldStyle, i) == callable) {
        arrays.removeAt(oldStyle, i);
      }
    }
    return callable;
  }

  /** Has the old-style finalizers called for an object. */
  public long watch(long object) {
    flag(object, () -> {});
    return object;
  }

  /** The list of an object's finalizers, or 0. */
  public long listOf(long object) {
    return tables.lookUp(table, object, 0);
  }

  /** Gives each object that has finalizers, with their list. */
  public void forEach(BiConsumer<Long, Long> action) {
    tables
        .layout()
        .forEachEntry(
            table,
            entry -> action.accept(tables.layout().key(entry), tables.layout().value(entry)));
  }

  /** Finalizes the objects that collections have found dead, unless that is going on already. */
  public void runPending() {
    if (running || space.isCollecting()) {
      return;
    }
    running = true;
    try {
      space.supervision().finalizePending();
      Finalization queue = space.collector().finalization();
      for (long slot = queue.next(); slot != 0; slot = queue.next()) {
        run(slot);
        queue.done(slot);
      }
    } finally {
      running = false;
    }
  }

  /** Runs every finalizer, whether or not its object is dead. */
  void runAll() {
    runPending();
    for (long object = space.collector().objectAfter(0);
        object != 0;
        object = space.collector().objectAfter(object)) {
      runNow(object);
    }
    runPending();
  }

  /** Runs an object's finalizers, if it has any, before the collector has found it dead. */
  public void runNow(long object) {
    if (space.slots().has(object, Flags.FINALIZE)) {
      space.slots().removeFlags(space.keep(object), Flags.FINALIZE);
      run(object);
      space.machine().stack().pop();
    }
  }

  /** A finalizer is given the object's id, never the object. */
  private void run(long slot) {
    if (oldStyle == 0 && listOf(slot) == 0) {
      return;
    }
    long sp = space.machine().cpu().sp();
    long id = types.numbers().integer(space.collector().ids().idOf(slot));
    for (long i = 0; oldStyle != 0 && i < arrays.length(oldStyle); i++) {
      dispatch.callQuietly(arrays.get(oldStyle, i), id);
    }
    long list = space.keep(listOf(slot));
    detach(slot);
    for (long i = 0; list != 0 && i < arrays.length(list); i++) {
      dispatch.callQuietly(arrays.get(arrays.get(list, i), 1), id);
    }
    space.machine().cpu().set(Register.SP, sp);
  }

  private void flag(long object, Runnable check) {
    if (Values.isSpecial(object)) {
      throw BuiltinClass.ARGUMENT_ERROR.raise(
          "cannot define finalizer for " + types.classes().nameOf(types.classes().classOf(object)));
    }
    if (space.isModern()) {
      space.modifiable(object);
    }
    check.run();
    space.slots().addFlags(object, Flags.FINALIZE);
  }

  private void attach(long object, long list) {
    table = table != 0 ? table : tables.create(StTables.NUMBERS);
    tables.put(table, object, list);
  }

  private void detach(long object) {
    long entry = tables.find(table, object);
    if (entry != 0) {
      tables.remove(table, entry);
    }
  }
}
