package org.rootscan.gc.control;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Builtin;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.Raise;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.machine.Fault;

/** Exception objects, and the fault that an uncaught one becomes. */
public final class Errors {
  private final ObjectSpace space;
  private final World world;
  private final long messageId;

  /** Made in advance, since there may be no memory for it when it is needed. */
  private final long noMemory;

  Errors(ObjectSpace space, World world) {
    this.space = space;
    this.world = world;
    messageId = world.symbols().intern("mesg");
    noMemory = create(world.classes().get(Builtin.NO_MEMORY_ERROR), "failed to allocate memory");
    space.roots().addMarkObject(noMemory);
  }

  /** The message has one char for each byte. */
  public long create(long klass, String message) {
    long exception =
        world
            .instances()
            .create(space.expect(klass, ObjectType.CLASS), Values.NIL, Values.NIL, Values.NIL);
    setMessage(exception, world.strings().create(message.getBytes(ISO_8859_1)));
    return exception;
  }

  long create(Raise raise) {
    try {
      return raise.type() == Builtin.NO_MEMORY_ERROR
          ? noMemory
          : create(world.classes().get(raise.type()), raise.text());
    } catch (Raise outOfMemory) {
      return noMemory;
    }
  }

  public long message(long exception) {
    return world.instances().variable(exception, messageId);
  }

  void setMessage(long exception, long message) {
    world.instances().setVariable(exception, messageId, message);
  }

  Fault uncaught(long exception) {
    if (exception == noMemory) {
      return uncaught((Raise) space.outOfMemory());
    }
    long message = message(exception);
    String text =
        space.typeOf(message) == ObjectType.STRING
            ? new String(world.strings().content(message), UTF_8)
            : "unhandled exception";
    return fault(
        RuntimeFault.UNCAUGHT_EXCEPTION,
        text,
        world.classes().nameOf(world.classes().classOf(exception)));
  }

  Fault uncaught(Raise raise) {
    return fault(
        raise.type() == Builtin.NO_MEMORY_ERROR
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
            + (space.collector().isCollecting()
                ? "; nothing can rescue it during a collection"
                : ""));
  }
}
