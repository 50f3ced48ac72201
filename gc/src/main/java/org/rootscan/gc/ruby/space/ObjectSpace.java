package org.rootscan.gc.ruby.space;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Dialect;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.GcFlags;
import org.rootscan.gc.collector.GcHooks;
import org.rootscan.gc.collector.Request;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.ListenerList;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.StatisticsCounter;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.gc.libc.ThreadLocals;
import org.rootscan.gc.roots.DeadStackWiper;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.gc.roots.RootScan;
import org.rootscan.gc.roots.ScanOptions;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/** The heap as the runtime uses it. It joins the machine, the roots and a collector. */
public final class ObjectSpace {
  /** Marks more once everything reachable is marked, knowing what is not. */
  public interface LateMarker {
    void mark(LongPredicate isMarked, EdgeVisitor visitor);
  }

  private final Machine machine;
  private final Memory memory;
  private final Slots slots;
  private final Reclaimer reclaimer;
  private final ObjectGraph graph;
  private final CHeap heap;
  private final ThreadLocals threadLocals;
  private final Malloc malloc;
  private final GcFlags gcFlags = new GcFlags();
  private final GcHooks hooks = new GcHooks();
  private final Supervision supervision = new Supervision(this);
  private final boolean modern;
  private final ListenerList listeners = new ListenerList();
  private final StatisticsCounter counter = new StatisticsCounter();
  private final Collector collector;
  private final PointerTest pointerTest;
  private final Xmalloc xmalloc;
  private final Roots roots;
  private final GuestCalls calls;
  private final StTables tables;
  private final GenericIvars genericIvars;
  private final WrappedStructs wrapped;
  private final MemoryFiles files;
  private final SourceFiles sourceFiles;
  private final @Nullable DeadStackWiper wiper;

  public ObjectSpace(Libc libc, CollectorSpec spec) {
    machine = libc.machine();
    memory = machine.memory();
    slots = new Slots(memory);
    modern = spec.type().dialect() == Dialect.RUBY_31;
    reclaimer = new Reclaimer(this);
    graph = new ObjectGraph(slots, reclaimer);
    heap = libc.heap();
    threadLocals = libc.threadLocals();
    malloc = heap.malloc();
    collector =
        spec.type()
            .create(
                new Environment(
                    spec.settings(),
                    slots,
                    graph,
                    malloc,
                    reclaimer,
                    gcFlags,
                    hooks,
                    listeners,
                    spec.verifies()));
    pointerTest = collector.pointerTest();
    xmalloc = new Xmalloc(heap, collector, reclaimer, supervision, modern);
    ScanOptions options = ScanOptions.of(spec.settings(), machine.spec());
    roots =
        new Roots(
            machine, new RootScan(machine, options, pointerTest, listeners), xmalloc, listeners);
    calls = libc.calls();
    tables = new StTables(this);
    genericIvars = new GenericIvars(this, tables);
    wrapped = new WrappedStructs(this);
    files = new MemoryFiles(this);
    sourceFiles = new SourceFiles(xmalloc);
    wiper = options.clearStack() ? new DeadStackWiper(machine) : null;
    roots.provide(RootSource.SPECIAL_IVARS, genericIvars::scanSpecialOwners);
    listeners.add(counter);
    if (spec.verifies()) {
      listeners.add(new HeapVerifier(collector, malloc));
    }
  }

  /** A zeroed slot, which looks free until its flags are set. */
  public long newSlot() {
    supervision.needGvl("makes an object");
    supervision.allocating("makes an object");
    if (collector.isCollecting()) {
      throw RuntimeFault.ALLOCATION_DURING_GC.because(
          "an object was allocated during a collection; a dmark or dfree function may not do that");
    }
    long slot = collector.allocate();
    hooks.probe().objectMade(slot);
    wipeDeadStack();
    return slot;
  }

  /**
   * Makes an object whose other words are 0. A copy of the reference is pushed in the running
   * runtime function's frame, as a C local would hold it, so it survives whatever that function
   * allocates next.
   */
  public long newObject(ObjectType type, long klass) {
    long object = newSlot();
    long slot = slots.addressOf(object);
    int at = memory.writableWords(slot, Field.WORDS_IN_SLOT);
    memory.setCheckedWord(slot, at, type.tag());
    initialise(object, slot, at, 1, klass);
    return keep(object);
  }

  /** As {@link #newObject(ObjectType, long)}, for a type whose other three words are references. */
  public long newObject(ObjectType type, long klass, long first, long second, long third) {
    long object = newObject(type, klass);
    long slot = slots.addressOf(object);
    int at = memory.writableWords(slot, Field.WORDS_IN_SLOT);
    initialise(object, slot, at, 2, first);
    initialise(object, slot, at, 3, second);
    initialise(object, slot, at, 4, third);
    return object;
  }

  private void initialise(long owner, long slot, int offset, int word, long value) {
    collector.storing(owner, 0, value);
    memory.setCheckedWord(
        slot + (long) word * memory.wordSize(), offset + word * memory.wordSize(), value);
  }

  /** Holds a VALUE in the running runtime function's frame until it returns. */
  public long keep(long value) {
    machine.stack().push(value);
    return value;
  }

  /**
   * Stores a reference into an object, or into a buffer that it owns, through the write barrier.
   */
  public void write(long owner, long location, long value) {
    collector.storing(owner, location, value);
    memory.setWord(location, value);
  }

  /** Likewise, into a word that does not hold a VALUE yet. */
  public void initialise(long owner, long location, long value) {
    collector.storing(owner, 0, value);
    memory.setWord(location, value);
  }

  /**
   * Says that so many words of an object are about to stop being its references, with nothing
   * stored in their place.
   */
  public void erase(long owner, long first, long words) {
    collector.erasing(owner, first, words);
  }

  public void write(long owner, Field field, long value) {
    write(owner, slots.location(owner, field), value);
  }

  /** A collection that the program asked for. */
  public void collect(Trigger trigger) {
    collect(Request.complete(trigger));
  }

  public void collect(Request request) {
    supervision.needGvl("starts a collection");
    collector.collect(request);
    wipeDeadStack();
  }

  private void wipeDeadStack() {
    if (wiper != null) {
      wiper.wipe();
    }
  }

  /** Whether a collection is running, so that guest code can only be one of its callbacks. */
  public boolean isCollecting() {
    return collector.isCollecting() || supervision.isCollecting();
  }

  /** Marks what is found to be needed once everything reachable is marked. */
  public void markLate(LongPredicate isMarked, EdgeVisitor visitor) {
    reclaimer.markLate(isMarked, visitor);
  }

  /** Whether a VALUE is a slot that is in use. */
  public boolean isLive(long value) {
    return pointerTest.isPointerToHeap(value) && (slots.flags(value) & Flags.TYPE) != 0;
  }

  /** The type of a VALUE that the program handed over; a fault if it is no VALUE, or is dead. */
  public ObjectType typeOf(long value) {
    hooks.probe().using(value);
    if (Values.isSpecial(value)) {
      return ObjectType.ofSpecial(value);
    }
    long flags = pointerTest.isPointerToHeap(value) ? slots.flags(value) : 0;
    if ((flags & Flags.TYPE) == 0) {
      throw notLive(value);
    }
    return slots.typeIn(value, flags);
  }

  private Fault notLive(long value) {
    return pointerTest.isPointerToHeap(value)
        ? RuntimeFault.FREED_OBJECT.because(
            "the object at "
                + Quantity.hex(value)
                + " has been freed or moved; the collector did not see this reference to it")
        : RuntimeFault.NOT_AN_OBJECT.because(
            Quantity.hex(value) + " is neither an immediate value nor the address of an object");
  }

  /** Returns a VALUE after making sure of its type. */
  public long expect(long value, ObjectType type) {
    ObjectType found = typeOf(value);
    if (found != type) {
      throw BuiltinClass.TYPE_ERROR.raise(
          "wrong argument type " + found.title() + " (expected " + type.title() + ")");
    }
    return value;
  }

  /** Returns an object after making sure that it is not frozen. */
  public long modifiable(long value) {
    supervision.needGvl("changes an object");
    if (!Values.isSpecial(value) && slots.has(value, Flags.FREEZE)) {
      throw BuiltinClass.FROZEN_ERROR.raise("can't modify frozen " + slots.typeOf(value).title());
    }
    return value;
  }

  /**
   * Whether the collector in use is one of Ruby 3.1's, whose API then applies where it differs from
   * 1.8's.
   */
  public boolean isModern() {
    return modern;
  }

  public RuntimeException outOfMemory() {
    return reclaimer.outOfMemory();
  }

  public void addLateMarker(LateMarker marker) {
    reclaimer.add(marker);
  }

  public void listen(CollectorListener listener) {
    listeners.add(listener);
  }

  public void stopListening(CollectorListener listener) {
    listeners.remove(listener);
  }

  public Statistics statistics() {
    return counter.statistics(collector.census(), malloc.bytesInUse());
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

  public GcFlags gcFlags() {
    return gcFlags;
  }

  public GcHooks hooks() {
    return hooks;
  }

  public Supervision supervision() {
    return supervision;
  }

  public CHeap heap() {
    return heap;
  }

  public Roots roots() {
    return roots;
  }

  public ThreadLocals threadLocals() {
    return threadLocals;
  }

  public GuestCalls calls() {
    return calls;
  }

  public StTables tables() {
    return tables;
  }

  public GenericIvars genericIvars() {
    return genericIvars;
  }

  public WrappedStructs wrapped() {
    return wrapped;
  }

  public MemoryFiles files() {
    return files;
  }

  public SourceFiles sourceFiles() {
    return sourceFiles;
  }
}
