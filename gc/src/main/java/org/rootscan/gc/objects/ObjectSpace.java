package org.rootscan.gc.objects;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.collector.Switches;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.event.Broadcast;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.Tally;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Malloc;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.roots.DeadStackWiper;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.gc.roots.RootScan;
import org.rootscan.gc.roots.ScanOptions;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.StackArea;

/** The heap as the runtime uses it. It joins the machine, the roots and a collector. */
public final class ObjectSpace implements Mutator {
  /** Words of slack that Ruby allows past its stack limit. */
  private static final int WATER_MARK = 512;

  private final Machine machine;
  private final Memory memory;
  private final Slots slots;
  private final ObjectGraph graph;
  private final Malloc malloc;
  private final Switches switches = new Switches();
  private final Broadcast listeners = new Broadcast();
  private final Tally tally = new Tally();
  private final Collector collector;
  private final PointerTest pointerTest;
  private final Roots roots;
  private final Xmalloc xmalloc;
  private final LongConsumer freeBuffer;
  private final @Nullable DeadStackWiper wiper;

  public ObjectSpace(Machine machine, CollectorSpec spec) {
    this.machine = machine;
    memory = machine.memory();
    slots = new Slots(memory);
    graph = new ObjectGraph(slots);
    malloc = new Malloc(memory, machine.map().free());
    collector =
        spec.type()
            .create(
                new Environment(spec.settings(), slots, graph, malloc, this, switches, listeners));
    pointerTest = collector.pointerTest();
    ScanOptions options = ScanOptions.of(spec.settings(), machine.spec());
    roots = new Roots(machine, new RootScan(machine, options, pointerTest, listeners), listeners);
    xmalloc = new Xmalloc(malloc, collector, this);
    freeBuffer = xmalloc::free;
    wiper = options.clearStack() ? new DeadStackWiper(machine) : null;
    listeners.add(tally);
    if (spec.verifies()) {
      listeners.add(new HeapVerifier(collector, malloc));
    }
  }

  /**
   * Makes an object whose other words are 0. A copy of the reference is pushed in the running
   * runtime function's frame, as a C local would hold it, so it survives whatever that function
   * allocates next.
   */
  public long newObject(ObjectType type, long klass) {
    if (collector.isCollecting()) {
      throw RuntimeFault.ALLOCATION_DURING_GC.because(
          "an object was allocated during a collection; a dmark or dfree function may not do that");
    }
    long object = collector.allocate();
    wipeDeadStack();
    slots.setFlags(object, type.tag());
    slots.set(object, Field.RBASIC_KLASS, klass);
    return keep(object);
  }

  /** Holds a VALUE in the running runtime function's frame until it returns. */
  public long keep(long value) {
    machine.stack().push(value);
    return value;
  }

  /** Stores a reference into an object, or into a buffer that it owns. */
  public void write(long owner, long location, long value) {
    memory.setWord(location, value);
  }

  /** A collection that the program asked for. */
  public void collect() {
    collector.collect(Trigger.CAPI);
    wipeDeadStack();
  }

  private void wipeDeadStack() {
    if (wiper != null) {
      wiper.wipe();
    }
  }

  /** Whether a VALUE is a slot that is in use. */
  public boolean isLive(long value) {
    return pointerTest.isPointerToHeap(value) && (slots.flags(value) & Flags.TYPE) != 0;
  }

  /** The type of a VALUE that the program handed over; a fault if it is no VALUE, or is dead. */
  public ObjectType typeOf(long value) {
    if (!Values.isSpecial(value) && !isLive(value)) {
      throw pointerTest.isPointerToHeap(value)
          ? RuntimeFault.FREED_OBJECT.because(
              "the object at "
                  + Quantity.hex(value)
                  + " has been freed; the collector saw no reference to it")
          : RuntimeFault.NOT_AN_OBJECT.because(
              Quantity.hex(value) + " is neither an immediate value nor the address of an object");
    }
    return slots.typeOf(value);
  }

  /** Returns a VALUE after making sure of its type. */
  public long expect(long value, ObjectType type) {
    ObjectType found = typeOf(value);
    if (found != type) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "wrong argument type " + found.title() + " (expected " + type.title() + ")");
    }
    return value;
  }

  @Override
  public void scanRoots(EdgeVisitor visitor) {
    roots.scan(visitor);
  }

  @Override
  public void release(long object) {
    graph.forEachBuffer(object, freeBuffer);
  }

  /** Ruby keeps a fifth of the stack in reserve, but no more than 1 MiB. */
  @Override
  public boolean isStackNearlyFull() {
    StackArea area = machine.stack().area();
    long size = area.high() - area.low();
    long levelMax = (size - Math.min(size / 5, 1 << 20)) / memory.wordSize();
    return roots.stackStart().wordsTo(machine.cpu().sp()) > levelMax + WATER_MARK;
  }

  @Override
  public RuntimeException outOfMemory() {
    return RuntimeFault.OUT_OF_MEMORY.because(
        "failed to allocate memory; the machine has memory="
            + Quantity.format(machine.spec().memorySize())
            + ", which can be raised to "
            + Quantity.format(Machines.MOST_MEMORY));
  }

  public void listen(CollectorListener listener) {
    listeners.add(listener);
  }

  public Statistics statistics() {
    return tally.statistics(collector.census(), malloc.bytesInUse());
  }

  public Machine machine() {
    return machine;
  }

  public Memory memory() {
    return memory;
  }

  public Slots slots() {
    return slots;
  }

  public ObjectGraph graph() {
    return graph;
  }

  public Malloc malloc() {
    return malloc;
  }

  public Xmalloc xmalloc() {
    return xmalloc;
  }

  public Collector collector() {
    return collector;
  }

  public Switches switches() {
    return switches;
  }

  public Roots roots() {
    return roots;
  }
}
