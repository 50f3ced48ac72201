package org.rootscan.gc.ruby.control;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.machine.Continuation;

/** Ruby's global variables, and its signal handlers. */
public final class Globals {
  private static final int SIGNALS = 65;

  /** A variable's value is its own, or is in a word of the program's. */
  private static final class Variable {
    long value = Values.NIL;
    long address;
    long trace = Values.NIL;
  }

  private final ObjectSpace space;
  private final CoreTypes types;
  private final GuestCalls calls;
  private final Dispatch dispatch;
  private final Map<Long, Variable> variables = new LinkedHashMap<>();
  private final Map<Integer, Long> traps = new TreeMap<>();
  private final Continuation traced;

  Globals(ObjectSpace space, CoreTypes types, Dispatch dispatch) {
    this.space = space;
    this.types = types;
    calls = space.calls();
    this.dispatch = dispatch;
    traced = calls.step(calls::pop);
    space.roots().provide(RootSource.GLOBALS, this::scan);
    space.roots().provide(RootSource.TRAPS, visitor -> traps.values().forEach(visitor::pinned));
  }

  public long get(String name) {
    Variable variable = variable(name);
    return variable.address != 0 ? space.memory().word(variable.address) : variable.value;
  }

  /** Returns the value, after calling the variable's trace with it. */
  public long set(String name, long value) {
    Variable variable = variable(name);
    if (variable.address != 0) {
      space.memory().setWord(variable.address, value);
    } else {
      variable.value = value;
    }
    return variable.trace == Values.NIL
        ? value
        : dispatch.call(variable.trace, dispatch.callId(), new long[] {value}, traced, value);
  }

  /** Makes a word of the program's the variable's value. It is marked through the pointer test. */
  public void define(String name, long address) {
    space.memory().word(address);
    Variable variable = variable(name);
    variable.address = address;
    variable.value = Values.NIL;
  }

  /** Nil removes the trace. */
  public void trace(String name, long callable) {
    variable(name).trace = callable == Values.NIL ? callable : dispatch.expectCallable(callable);
  }

  /** Sets a signal's handler, or with nil removes it. Returns the one before. */
  public long trap(int signal, long callable) {
    if (signal < 0 || signal >= SIGNALS) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("invalid signal number (" + signal + ")");
    }
    Long before =
        callable == Values.NIL
            ? traps.remove(signal)
            : traps.put(signal, dispatch.expectCallable(callable));
    return before == null ? Values.NIL : before;
  }

  /** Calls a signal's handler, if it has one. */
  public long signal(int signal) {
    Long handler = traps.get(signal);
    return handler == null
        ? Values.NIL
        : dispatch.call(
            handler, dispatch.callId(), new long[] {Values.fixnum(signal)}, calls.passResult());
  }

  private Variable variable(String name) {
    return variables.computeIfAbsent(
        types.symbols().intern(name.startsWith("$") ? name : "$" + name), unused -> new Variable());
  }

  private void scan(EdgeVisitor visitor) {
    for (Variable variable : variables.values()) {
      if (variable.address != 0) {
        space.roots().rootScan().markMaybe(space.memory().word(variable.address), visitor);
      } else {
        visitor.pinned(variable.value);
      }
      if (variable.trace != Values.NIL) {
        visitor.pinned(variable.trace);
      }
    }
  }
}
