package org.rootscan.gc.ruby.control;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.RubyError;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.machine.Fault;

/** Exception objects, and the fault that an uncaught one becomes. */
public final class Errors {
  private final ObjectSpace space;
  private final CoreTypes types;
  private final long messageId;

  /** Made in advance, since there may be no memory for it when it is needed. */
  private final long noMemory;

  Errors(ObjectSpace space, CoreTypes types) {
    this.space = space;
    this.types = types;
    messageId = types.symbols().intern("mesg");
    noMemory =
        create(types.classes().get(BuiltinClass.NO_MEMORY_ERROR), "failed to allocate memory");
    space.roots().addMarkObject(noMemory);
  }

  /** The message has one char for each byte. */
  public long create(long klass, String message) {
    long exception = allocate(klass);
    setMessage(exception, types.strings().create(message.getBytes(ISO_8859_1)));
    return exception;
  }

  /** The message is nil, or a String that the caller is keeping alive. */
  public long withMessage(long klass, long message) {
    long exception = allocate(klass);
    setMessage(exception, message);
    return exception;
  }

  private long allocate(long klass) {
    return types
        .instances()
        .create(space.expect(klass, ObjectType.CLASS), Values.NIL, Values.NIL, Values.NIL);
  }

  long create(RubyError raise) {
    try {
      return raise.type() == BuiltinClass.NO_MEMORY_ERROR
          ? noMemory
          : create(types.classes().get(raise.type()), raise.text());
    } catch (RubyError outOfMemory) {
      return noMemory;
    }
  }

  public boolean isException(long value) {
    return types.classes().isKindOf(value, types.classes().get(BuiltinClass.EXCEPTION));
  }

  /** Returns an exception, and raises TypeError for anything else. */
  public long expectException(long value) {
    if (!isException(value)) {
      throw BuiltinClass.TYPE_ERROR.raise(
          types.classes().nameOf(types.classes().classOf(value)) + " is not a class of exceptions");
    }
    return value;
  }

  public long message(long exception) {
    return types.instances().variable(exception, messageId);
  }

  void setMessage(long exception, long message) {
    types.instances().setVariable(exception, messageId, message);
  }

  Fault uncaught(long exception) {
    if (exception == noMemory) {
      return uncaught((RubyError) space.outOfMemory());
    }
    long message = message(exception);
    String text =
        space.typeOf(message) == ObjectType.STRING
            ? new String(types.strings().content(message), UTF_8)
            : "unhandled exception";
    return fault(
        RuntimeFault.UNCAUGHT_EXCEPTION,
        text,
        types.classes().nameOf(types.classes().classOf(exception)));
  }

  Fault uncaught(RubyError raise) {
    return fault(
        raise.type() == BuiltinClass.NO_MEMORY_ERROR
            ? RuntimeFault.OUT_OF_MEMORY
            : RuntimeFault.UNCAUGHT_EXCEPTION,
        raise.text(),
        raise.type().title());
  }

  private Fault fault(RuntimeFault cause, String text, String className) {
    return cause.because(
        text
            + " ("
            + className
            + ")"
            + (space.isCollecting() ? "; nothing can rescue it during a collection" : ""));
  }
}
