package org.rootscan.gc.host;

import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.HostFunction;

/**
 * A function as the machine calls it. A record, because the JIT trusts a record's fields to be
 * final.
 */
public record BoundFunction<C extends HostCall>(
    Signature signature, int arity, Export.Body<C> body, C call, Cpu cpu, GuestCalls calls)
    implements HostFunction {
  public BoundFunction(Signature signature, Export.Body<C> body, C call) {
    this(
        signature, signature.arity(call.memory().wordSize()), body, call, call.cpu(), call.calls());
  }

  @Override
  public String name() {
    return signature.name();
  }

  @Override
  public boolean usesUserContext() {
    return signature.has(Signature.Attribute.USER_CONTEXT);
  }

  /** Whether it formats its arguments as text. */
  public boolean prints() {
    return signature.has(Signature.Attribute.PRINTF);
  }

  public boolean readsClock() {
    return signature.has(Signature.Attribute.READS_CLOCK);
  }

  @Override
  public boolean growsCallersFrame() {
    return signature.has(Signature.Attribute.GROWS_FRAME);
  }

  @Override
  public void run() {
    long pc = cpu.pc;
    try {
      calls.finish(pc, body.run(call));
    } catch (Escape escape) {
      calls.deliver(escape);
    }
  }
}
