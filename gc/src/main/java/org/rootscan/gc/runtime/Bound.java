package org.rootscan.gc.runtime;

import org.rootscan.vm.machine.HostFunction;

/**
 * An export as the machine calls it. A record, because the JIT trusts a record's fields to be
 * final.
 */
record Bound(Export.Function function, Call call) implements HostFunction {
  @Override
  public String name() {
    return function.name();
  }

  @Override
  public int arity() {
    return function.arity();
  }

  @Override
  public void run() {
    call.perform(function.body());
  }
}
