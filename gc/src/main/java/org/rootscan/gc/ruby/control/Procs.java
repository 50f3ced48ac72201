package org.rootscan.gc.ruby.control;

import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.space.WrappedStructs;
import org.rootscan.vm.machine.Memory;

/** Procs: a C function and one VALUE, wrapped so that it can be called. */
public final class Procs implements WrappedStructs.Native {
  private final ObjectSpace space;
  private final Memory memory;
  private final GuestCalls calls;
  private final long klass;

  Procs(ObjectSpace space, long klass) {
    this.space = space;
    calls = space.calls();
    this.klass = klass;
    memory = space.memory();
  }

  public long create(long function, long value) {
    long proc = space.wrapped().wrapNative(klass, 0, this);
    long data = space.xmalloc().allocate(2L * memory.wordSize());
    memory.setWord(data, function);
    memory.setWord(data + memory.wordSize(), value);
    space.wrapped().setData(proc, data);
    return proc;
  }

  /** Calls {@code function(first argument, value, argc, argv)}. */
  public long call(long proc, long argc, long argv) {
    if (!space.wrapped().isNative(proc, this)) {
      throw BuiltinClass.TYPE_ERROR.raise(
          "wrong argument type " + space.typeOf(proc).title() + " (expected Proc)");
    }
    long data = space.wrapped().data(proc);
    long[] arguments = {
      argc > 0 ? memory.word(argv) : Values.NIL, memory.word(data + memory.wordSize()), argc, argv
    };
    return calls.call(memory.word(data), arguments, calls.passResult());
  }

  /** Programs often pass a pointer of their own as the value, so it is tested. */
  @Override
  public void mark(long data, EdgeVisitor visitor) {
    space.roots().rootScan().markMaybe(memory.word(data + memory.wordSize()), visitor);
  }

  @Override
  public void free(long data) {
    space.xmalloc().free(data);
  }
}
