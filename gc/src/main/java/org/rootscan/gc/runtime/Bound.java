package org.rootscan.gc.runtime;

import org.rootscan.vm.machine.HostFunction;

/**
 * An export as the machine calls it. A record, because the JIT trusts a record's fields to be
 * final.
 */
record Bound(String name, int arity, Export.Body body, Call call) implements HostFunction {
  Bound(Export.Function function, Call call) {
    this(function.name(), function.arity(call.memory().wordSize()), function.body(), call);
  }

  @Override
  public void run() {
    call.perform(body);
  }
}
