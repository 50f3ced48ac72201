package org.rootscan.gc.check.retention;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Places;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.check.retention.Retention.FalseRoot;
import org.rootscan.gc.check.retention.Retention.ObjectInfo;
import org.rootscan.gc.check.retention.Retention.Survivor;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/** Scans the roots and traces the heap as a collection would, but knowing which roots are real. */
public final class Reachability implements CollectorListener {
  private static final int ENDS_OF_PATH = 4;
  private static final int SHARED = -1;

  /**
   * A word or a precise root, and the object that it holds. The cause is null if it is a real
   * reference.
   */
  private record Root(RootSource source, long address, int object, @Nullable Cause cause) {}

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final List<Root> real = new ArrayList<>();
  private final List<Root> falseRootWords = new ArrayList<>();
  private final List<Integer> unattributed = new ArrayList<>();

  /**
   * By allocation number: the parent on the shortest path, or minus the root's index from 1; 0 if
   * not reached.
   */
  private int[] parents = {};

  /**
   * Likewise: 0 if a real root leads to it; else the false root that does, from 1, or {@link
   * #SHARED}.
   */
  private int[] retainers = {};

  private final List<Root> roots = new ArrayList<>();
  private boolean listening;
  private boolean inRange;

  public Reachability(TrackingEngine tracker) {
    this.tracker = tracker;
    heap = tracker.heap();
    allocations = tracker.allocations();
    tracker.collector().listen(this);
  }

  /** Call this as a collection starts. It runs dmark functions. */
  public Retention analyse(LongPredicate wanted, int mostSurvivors) {
    return tracker.inspect(() -> summarise(trace(), wanted, mostSurvivors));
  }

  /** After a trace: whether any root leads to an object. */
  public boolean isKept(int object) {
    return parents[object] != 0;
  }

  /** After a trace: the objects that only accidental roots lead to. */
  public Set<Long> keptByFalseRoots() {
    Set<Long> objects = new HashSet<>();
    IntStream.range(1, retainers.length)
        .filter(n -> retainers[n] != 0)
        .forEach(n -> objects.add(allocations.get(n).address));
    return objects;
  }

  /**
   * Scans and traces, while the tracker is inspecting. Returns the objects and bytes that each
   * accidental root adds.
   */
  public List<long[]> trace() {
    List.of(real, falseRootWords, roots, unattributed).forEach(List::clear);
    parents = new int[allocations.count()];
    retainers = new int[allocations.count()];
    listening = true;
    LongConsumer root = liveObjects(unattributed::add);
    heap.scanRoots(
        new Edges() {
          @Override
          public void field(long location) {
            root.accept(tracker.machine().memory().word(location));
          }

          @Override
          public void movable(long value) {
            root.accept(value);
          }

          @Override
          public void pinned(long value) {
            root.accept(value);
          }
        });
    // Tracing a thread scans its stack, which adds roots.
    for (int done = 0; done < real.size(); done = roots.size()) {
      spread(List.copyOf(real.subList(done, real.size())), 0);
    }
    List<long[]> totals = new ArrayList<>();
    for (int i = 0; i < falseRootWords.size(); i++) {
      totals.add(spread(List.of(falseRootWords.get(i)), i + 1));
    }
    listening = false;
    return totals;
  }

  @Override
  public void scanningRange(RootSource source, long from, long to) {
    inRange = listening;
    Memory memory = tracker.machine().memory();
    for (long at = from; listening && at < to; at += memory.wordSize()) {
      int object =
          allocations.numberAt(heap.slotFor(memory.wordAt(memory.offsetOf(at, memory.wordSize()))));
      if (object != 0) {
        Cause cause = falseRootCause(at, source, object);
        (cause == null ? real : falseRootWords).add(new Root(source, at, object, cause));
      }
    }
  }

  @Override
  public void rootsScanned(RootSource source, long words, long pointers) {
    if (listening && !inRange) {
      unattributed.forEach(object -> real.add(new Root(source, 0, object, null)));
      unattributed.clear();
    }
    inRange = false;
  }

  /** Why a scanned word that points at an object is no real reference; null if it is one. */
  public @Nullable Cause falseRootCause(long address, RootSource source, int object) {
    int origin = tracker.shadow().wordAt(address);
    if ((origin & Origin.UNWRITTEN) != 0) {
      return Cause.STALE_SLOT;
    }
    if ((origin & Origin.DEAD) != 0) {
      return Cause.STALE_REGISTER;
    }
    Allocation from = allocations.find(origin);
    if (from != null && from.target().number() == object) {
      return null;
    }
    if (source == RootSource.SHIFTED || address % tracker.machine().memory().wordSize() != 0) {
      return Cause.STRADDLING_WORD;
    }
    return from != null && from.isStale() ? Cause.STALE_SLOT : Cause.INTEGER;
  }

  /**
   * Takes the live objects that a trace finds, except in ranges, whose words are judged one by one.
   */
  private LongConsumer liveObjects(IntConsumer action) {
    return value -> {
      int object = allocations.numberAt(value);
      if (!inRange && object != 0 && allocations.get(object).isObject() && heap.isLive(value)) {
        action.accept(object);
      }
    };
  }

  /**
   * Breadth first, so that paths are shortest. Returns the objects and the bytes that are newly
   * reached.
   */
  private long[] spread(List<Root> from, int retainer) {
    long[] total = new long[2];
    Deque<Integer> pending = new ArrayDeque<>();
    for (Root root : from) {
      roots.add(root);
      reach(root.object(), -roots.size(), retainer, pending, total);
    }
    while (!pending.isEmpty()) {
      int parent = pending.remove();
      if (heap.isLive(allocations.get(parent).address)) {
        heap.forEachChild(
            allocations.get(parent).address,
            liveObjects(child -> reach(child, parent, retainer, pending, total)));
      }
    }
    return total;
  }

  private void reach(int object, int parent, int retainer, Deque<Integer> pending, long[] total) {
    if (parents[object] == 0) {
      parents[object] = parent;
      retainers[object] = retainer;
      total[0]++;
      total[1] += retainer == 0 ? 0 : bytes(object);
      pending.add(object);
    } else if (retainers[object] > 0 && retainers[object] != retainer) {
      retainers[object] = SHARED;
      pending.add(object);
    }
  }

  private long bytes(int object) {
    long address = allocations.get(object).address;
    long[] bytes = {allocations.get(object).size};
    if (heap.isLive(address)) {
      LongConsumer add =
          block -> {
            Allocation owned = allocations.liveAt(block);
            bytes[0] += owned == null ? 0 : owned.size;
          };
      heap.forEachBuffer(address, add);
      add.accept(heap.structOf(address));
    }
    return bytes[0];
  }

  private Retention summarise(List<long[]> totals, LongPredicate wanted, int mostSurvivors) {
    long[] alone = new long[falseRootWords.size() + 1];
    Arrays.stream(retainers)
        .filter(retainer -> retainer > 0)
        .forEach(retainer -> alone[retainer]++);
    List<FalseRoot> falseRoots = new ArrayList<>();
    for (int i = 0; i < totals.size(); i++) {
      Root root = falseRootWords.get(i);
      if (retainers[root.object()] != 0) {
        falseRoots.add(
            new FalseRoot(
                requireNonNull(root.cause()),
                root.source(),
                root.address(),
                place(root),
                tracker.frameAt(tracker.shadow().writerAt(root.address())),
                describe(root.object()),
                totals.get(i)[0],
                totals.get(i)[1],
                alone[i + 1]));
      }
    }
    falseRoots.sort(Comparator.comparingLong(FalseRoot::objects).reversed());
    // The runtime's objects are listed only when they are singled out, and not by a test that
    // passes anything.
    boolean singledOut = !wanted.test(0);
    int[] own =
        IntStream.range(1, mostSurvivors == 0 ? 0 : parents.length)
            .filter(
                n ->
                    parents[n] != 0
                        && (allocations.get(n).site != 0 || singledOut)
                        && wanted.test(allocations.get(n).address))
            .boxed()
            .sorted(Comparator.comparingLong(n -> allocations.get(n).serial))
            .mapToInt(n -> n)
            .toArray();
    List<Survivor> survivors =
        IntStream.concat(
                IntStream.of(own).filter(n -> retainers[n] != 0),
                IntStream.of(own).filter(n -> retainers[n] == 0))
            .limit(mostSurvivors)
            .mapToObj(this::survivor)
            .toList();
    return new Retention(
        tracker.collections(),
        tracker.backtrace(),
        Arrays.stream(parents).filter(parent -> parent != 0).count(),
        totals.stream().mapToLong(total -> total[0]).sum(),
        totals.stream().mapToLong(total -> total[1]).sum(),
        falseRoots,
        survivors,
        own.length - survivors.size());
  }

  private Survivor survivor(int object) {
    List<Integer> path = new ArrayList<>();
    int link = object;
    for (; link > 0; link = parents[link]) {
      path.add(link);
    }
    Collections.reverse(path);
    int length = path.size();
    if (length > 2 * ENDS_OF_PATH) {
      path.subList(ENDS_OF_PATH, length - ENDS_OF_PATH).clear();
    }
    return new Survivor(
        place(roots.get(-link - 1)),
        retainers[object] != 0,
        path.stream().map(this::describe).toList(),
        length);
  }

  private ObjectInfo describe(int object) {
    return new ObjectInfo(
        allocations.get(object).address,
        heap.kindOf(allocations.get(object).address).typeName(),
        tracker.lineAt(allocations.get(object).site));
  }

  private String place(Root root) {
    return tracker.named(unnamedPlace(root), tracker.shadow().writerAt(root.address()));
  }

  private String unnamedPlace(Root root) {
    Machine machine = tracker.machine();
    return switch (root.source()) {
      case REGISTERS -> {
        long dump =
            machine
                .stack()
                .newest(
                    machine
                        .stack()
                        .offset(
                            machine.cpu().sp(),
                            (long) JumpBuffer.WORDS * tracker.machine().memory().wordSize()),
                    (long) JumpBuffer.WORDS * tracker.machine().memory().wordSize());
        yield "register "
            + Register.name(
                Register.L0
                    + (int) (root.address() - dump)
                        / tracker.machine().memory().wordSize()
                        % Register.WINDOW);
      }
      case STACK, SHIFTED -> Places.onStack(machine, root.address());
      case BACKING_STORE -> "a caller's register in the backing store";
      case THREAD_STACKS -> "a suspended thread's stack";
      default -> "the root " + root.source().id();
    };
  }
}
