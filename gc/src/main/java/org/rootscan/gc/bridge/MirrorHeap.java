package org.rootscan.gc.bridge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.event.ListenerList;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.gc.roots.RootScan;
import org.rootscan.gc.roots.ScanOptions;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.vm.config.Settings;

/** The mirrors, as the checker sees them. */
public final class MirrorHeap implements CheckedHeap {
  private static final List<String> TYPES =
      List.of(
          "object",
          "Object",
          "Class",
          "Module",
          "Float",
          "String",
          "Regexp",
          "Array",
          "Hash",
          "Struct",
          "Integer",
          "IO",
          "object",
          "MatchData",
          "Complex",
          "Rational",
          "",
          "",
          "",
          "",
          "Symbol");
  private static final ObjectKind WRAPPER =
      new ObjectKind("Data", "wrapped struct", ObjectKind.Role.WRAPPER);
  private static final ObjectKind[][] KINDS =
      Stream.of(ObjectKind.Role.PLAIN, ObjectKind.Role.EMBEDDING)
          .map(
              role ->
                  TYPES.stream()
                      .map(name -> new ObjectKind(name, name, role))
                      .toArray(ObjectKind[]::new))
          .toArray(ObjectKind[][]::new);

  final Wrappers wrappers;
  final Reclaiming reclaiming;
  final ListenerList listeners = new ListenerList();
  final boolean compacts;
  @Nullable Supervisor supervisor;
  boolean collecting;
  boolean disabled;

  /** The arguments of a call that Ruby is about to make. */
  List<Mirror> arriving = List.of();

  private final Conversation conversation;
  private final Mirrors mirrors;
  private final Libc libc;
  private final RootScan rootScan;

  /** Each address that is registered, with the word of memory that holds it. */
  private final Map<Long, Long> registrations = new LinkedHashMap<>();

  /** Those of the dmark that is running. */
  private @Nullable Recorder marking;

  private long collections;

  /** Passes references on, and notes the mirrors among them. */
  private record Recorder(Mirrors mirrors, Edges edges, Collection<Mirror> found)
      implements Edges, EdgeVisitor {
    @Override
    public void field(long location) {
      note(mirrors.wordAt(location));
      edges.field(location);
    }

    @Override
    public void movable(long value) {
      note(value);
      edges.movable(value);
    }

    @Override
    public void pinned(long value) {
      note(value);
      edges.pinned(value);
    }

    @Override
    public void ambiguous(long slot) {
      pinned(slot);
    }

    private void note(long value) {
      Optional.ofNullable(mirrors.at(value)).ifPresent(found::add);
    }
  }

  MirrorHeap(Conversation conversation, Libc libc, boolean compacts) {
    this.conversation = conversation;
    this.libc = libc;
    this.compacts = compacts;
    mirrors = conversation.mirrors;
    wrappers = new Wrappers(mirrors, libc);
    reclaiming = new Reclaiming(conversation, libc.heap().malloc());
    rootScan =
        new RootScan(
            libc.machine(),
            ScanOptions.of(Settings.parse("", ScanOptions.keys()), libc.machine().spec()),
            mirrors,
            listeners);
  }

  public CollectorControl control() {
    return new MirrorControl(conversation, this);
  }

  /** A collection could start here. Returns whether one did. */
  boolean mayCollect() {
    if (collecting) {
      misused(Supervisor.Misuse.ALLOCATION_IN_COLLECTION, "allocates");
    }
    return atPoint(Supervisor::mayCollect);
  }

  /** Ruby may have collected since it last called, before it put these arguments on its stack. */
  void mayHaveCollected(long function, List<Mirror> arguments) {
    arriving = arguments;
    atPoint(each -> each.mayCollectBefore(function));
    arriving = List.of();
  }

  private boolean atPoint(Consumer<Supervisor> offer) {
    long before = collections;
    if (supervisor == null || !canCollect()) {
      return false;
    }
    if (reclaiming.isDue()) {
      collect();
    } else if (!disabled) {
      offer.accept(supervisor);
      if (collections != before) {
        finishCollection();
        if (reclaiming.isWorthAsking(conversation.entries())) {
          reclaim();
        }
      }
    }
    return collections != before;
  }

  private boolean canCollect() {
    return !collecting && libc.calls().waiting() == 0 && conversation.hasGvl();
  }

  /** Collects for certain, and has Ruby do so too. */
  void collect() {
    if (canCollect()) {
      force();
      reclaim();
    }
  }

  private void reclaim() {
    if (reclaiming.askRuby()) {
      force();
    }
    reclaiming.noteSizes();
  }

  /** Ruby has ended, and frees every wrapper. */
  void end() {
    mirrors.probe.ending();
    mirrors.all().stream().filter(Mirror::isWrapper).forEach(wrapper -> wrapper.isGone = true);
    force();
  }

  private void force() {
    listeners.collectionStarted(Trigger.CAPI, true);
    finishCollection();
  }

  private void finishCollection() {
    if (supervisor != null) {
      supervisor.finalizePending();
      reclaiming.release(supervisor);
    }
  }

  void during(Runnable collection) {
    boolean before = collecting;
    collections++;
    conversation.constants.forgetRecent();
    collecting = true;
    try {
      collection.run();
    } finally {
      collecting = before;
    }
  }

  void misused(Supervisor.Misuse misuse, String deed) {
    if (supervisor != null) {
      supervisor.misused(misuse, deed);
    }
  }

  /** Has the running dmark report something. */
  void mark(BiConsumer<RootScan, EdgeVisitor> report) {
    if (marking == null) {
      misused(Supervisor.Misuse.MARK_OUTSIDE_DMARK, "marks");
    } else {
      report.accept(rootScan, marking);
    }
  }

  void register(long address) {
    long link =
        registrations.computeIfAbsent(
            address, unused -> Mirrors.allocated(libc.heap().malloc().allocate(Long.BYTES)));
    libc.machine().memory().setWord(link, address);
  }

  void unregister(long address) {
    Optional.ofNullable(registrations.remove(address)).ifPresent(libc.heap().malloc()::free);
  }

  /** Gives the words that Ruby keeps up to date: the class, and an Array's elements. */
  void forEachField(Mirror object, LongConsumer action) {
    action.accept(object.slot + Mirror.CLASS);
    for (long at = 0;
        object.type() == Mirror.T_ARRAY && object.buffer != 0 && at + Long.BYTES <= object.filled;
        at += Long.BYTES) {
      action.accept(object.buffer + at);
    }
  }

  private Mirror of(long object) {
    return requireNonNull(mirrors.at(object));
  }

  @Override
  public boolean isImmediate(long value) {
    return Wire.isImmediate(value);
  }

  @Override
  public boolean isLive(long value) {
    return mirrors.at(value) != null;
  }

  @Override
  public void forEachObject(LongConsumer action) {
    mirrors.all().forEach(mirror -> action.accept(mirror.slot));
  }

  @Override
  public long addressOf(long object) {
    return object;
  }

  @Override
  public int slotSize() {
    return Mirror.SIZE;
  }

  @Override
  public ObjectKind kindOf(long object) {
    Mirror mirror = mirrors.at(object);
    if (mirror == null || mirror.type() >= TYPES.size()) {
      return ObjectKind.UNKNOWN;
    }
    return mirror.isWrapper()
        ? WRAPPER
        : KINDS[mirror.has(Wire.IS_EMBEDDED) && !mirror.isLiteral ? 1 : 0][mirror.type()];
  }

  @Override
  public void trace(long object, Edges edges) {
    Mirror mirror = of(object);
    forEachField(mirror, edges::field);
    if (mirror.isWrapper()) {
      mirror.children = new ArrayList<>();
      marking = new Recorder(mirrors, edges, mirror.children);
      try {
        wrappers.mark(mirror, marking);
      } finally {
        marking = null;
      }
    }
  }

  @Override
  public void forEachChildOfDead(long object, LongConsumer action) {
    forEachField(of(object), place -> action.accept(mirrors.wordAt(place)));
  }

  @Override
  public void forEachChild(long object, LongConsumer action) {
    trace(
        object,
        new Edges() {
          @Override
          public void field(long location) {
            action.accept(mirrors.wordAt(location));
          }

          @Override
          public void movable(long value) {
            action.accept(value);
          }

          @Override
          public void pinned(long value) {
            action.accept(value);
          }
        });
  }

  @Override
  public boolean needsBarrier(long object) {
    return wrappers.needsBarrier(of(object));
  }

  @Override
  public long structOf(long object) {
    return isLive(object) ? wrappers.structOf(of(object)) : 0;
  }

  @Override
  public boolean skipsMarkFunction(long object) {
    return of(object).isWrapper() && structOf(object) == 0 && wrappers.dmarkOf(of(object)) != 0;
  }

  @Override
  public void forEachBuffer(long object, LongConsumer action) {
    if (of(object).buffer != 0) {
      action.accept(of(object).buffer);
    }
    if (of(object).ownsFormerBuffers) {
      of(object).formerBuffers.forEach(action::accept);
    }
  }

  @Override
  public PointerTest pointerTest() {
    return mirrors;
  }

  @Override
  public long slotFor(long word) {
    return rootScan.slotFor(word);
  }

  @Override
  public void scanRoots(Edges edges) {
    reclaiming.needed.clear();
    reclaiming.needed.addAll(arriving);
    Recorder roots = new Recorder(mirrors, edges, reclaiming.needed);
    Fibers fibers = conversation.fibers;
    rootScan.scanMachineContext(stackStart(), roots);
    fibers
        .suspended()
        .forEach(
            stack ->
                rootScan.scanSuspended(stack.start, requireNonNull(stack.context).buffer(), roots));
    Stream.concat(Stream.of(fibers.running()), fibers.suspended().stream())
        .flatMap(stack -> stack.activations.stream())
        .forEach(
            activation -> {
              activation.arguments.forEach(object -> roots.pinned(object.slot));
              activation.calls.forEach(
                  call -> call.objects.forEach(object -> roots.pinned(object.slot)));
            });
    for (long address : registrations.keySet()) {
      if (libc.machine().memory().contains(address, Long.BYTES)) {
        roots.pinned(mirrors.wordAt(address));
      }
    }
    mirrors.all().stream()
        .filter(mirror -> mirror.isPinned)
        .forEach(mirror -> roots.pinned(mirror.slot));
    listeners.allRootsScanned();
  }

  @Override
  public void forEachRegistration(LongConsumer action) {
    registrations.values().forEach(action::accept);
  }

  @Override
  public StackStart stackStart() {
    return conversation.fibers.running().start;
  }

  @Override
  public void forEachFinalizer(BiConsumer<Long, Long> action) {
    // Finalizers are Ruby's own business.
  }

  @Override
  public long reportedBytes() {
    return 0;
  }
}
