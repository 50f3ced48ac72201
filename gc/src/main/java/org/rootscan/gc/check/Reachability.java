package org.rootscan.gc.check;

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
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Retention.Accident;
import org.rootscan.gc.check.Retention.Survivor;
import org.rootscan.gc.check.Retention.Thing;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/** Scans the roots and traces the heap as a collection would, but knowing which roots are real. */
final class Reachability implements CollectorListener {
  private static final int ENDS_OF_PATH = 4;
  private static final int SHARED = -1;

  /**
   * A word or a precise root, and the object that it holds. The cause is null if it is a real
   * reference.
   */
  private record Root(RootSource source, long address, int object, @Nullable Cause cause) {}

  private final Tracker tracker;
  private final ObjectSpace space;
  private final Ledger ledger;
  private final List<Root> real = new ArrayList<>();
  private final List<Root> accidental = new ArrayList<>();
  private final List<Integer> unattributed = new ArrayList<>();

  /**
   * By allocation number: the parent on the shortest path, or minus the root's index from 1; 0 if
   * not reached.
   */
  private int[] parents = {};

  /**
   * Likewise: 0 if a real root leads to it; else the accident that does, from 1, or {@link
   * #SHARED}.
   */
  private int[] keepers = {};

  private final List<Root> roots = new ArrayList<>();
  private boolean listening;
  private boolean inRange;

  Reachability(Tracker tracker) {
    this.tracker = tracker;
    space = tracker.session.space();
    ledger = tracker.ledger;
    space.listen(this);
  }

  /** Call this as a collection starts. It runs dmark functions. */
  Retention analyse(LongPredicate wanted, int mostSurvivors) {
    tracker.runtime.books.inspecting = true;
    Retention retention = summarise(trace(), wanted, mostSurvivors);
    tracker.runtime.books.inspecting = false;
    return retention;
  }

  /** After a trace: whether any root leads to an object. */
  boolean isKept(int object) {
    return parents[object] != 0;
  }

  /** After a trace: the objects that only accidental roots lead to. */
  Set<Long> keptByAccident() {
    Set<Long> objects = new HashSet<>();
    IntStream.range(1, keepers.length)
        .filter(n -> keepers[n] != 0)
        .forEach(n -> objects.add(ledger.address(n)));
    return objects;
  }

  /**
   * Scans and traces, while the books are being inspected. Returns the objects and bytes that each
   * accidental root adds.
   */
  List<long[]> trace() {
    List.of(real, accidental, roots, unattributed).forEach(List::clear);
    parents = new int[ledger.count()];
    keepers = new int[ledger.count()];
    listening = true;
    space.roots().scan(collector(unattributed::add));
    // Tracing a thread scans its stack, which adds roots.
    for (int done = 0; done < real.size(); done = roots.size()) {
      spread(List.copyOf(real.subList(done, real.size())), 0);
    }
    List<long[]> totals = new ArrayList<>();
    for (int i = 0; i < accidental.size(); i++) {
      totals.add(spread(List.of(accidental.get(i)), i + 1));
    }
    listening = false;
    return totals;
  }

  @Override
  public void scanningRange(RootSource source, long from, long to) {
    inRange = listening;
    Memory memory = space.memory();
    for (long at = from; listening && at < to; at += memory.wordSize()) {
      int object =
          ledger.liveAt(
              space
                  .roots()
                  .rootScan()
                  .slotFor(memory.wordAt(memory.offsetOf(at, memory.wordSize()))));
      if (object != 0) {
        Cause cause = accident(at, source, object);
        (cause == null ? real : accidental).add(new Root(source, at, object, cause));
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
  @Nullable Cause accident(long address, RootSource source, int object) {
    int origin = tracker.shadow.wordAt(address);
    if ((origin & Origin.UNWRITTEN) != 0) {
      return Cause.STALE_SLOT;
    }
    if ((origin & Origin.DEAD) != 0) {
      return Cause.STALE_REGISTER;
    }
    if (origin == object) {
      return null;
    }
    if (source == RootSource.SHIFTED || address % space.memory().wordSize() != 0) {
      return Cause.STRADDLING_WORD;
    }
    return ledger.isDead(origin) ? Cause.STALE_SLOT : Cause.INTEGER;
  }

  /**
   * Takes the live objects that a trace finds, except in ranges, whose words are judged one by one.
   */
  private EdgeVisitor collector(IntConsumer action) {
    return new Children(
        space.memory(),
        value -> {
          int object = ledger.liveAt(value);
          if (!inRange && object != 0 && ledger.isObject(object) && space.isLive(value)) {
            action.accept(object);
          }
        });
  }

  /**
   * Breadth first, so that paths are shortest. Returns the objects and the bytes that are newly
   * reached.
   */
  private long[] spread(List<Root> from, int keeper) {
    long[] total = new long[2];
    Deque<Integer> pending = new ArrayDeque<>();
    for (Root root : from) {
      roots.add(root);
      reach(root.object(), -roots.size(), keeper, pending, total);
    }
    while (!pending.isEmpty()) {
      int parent = pending.remove();
      if (space.isLive(ledger.address(parent))) {
        space
            .graph()
            .traceAll(
                ledger.address(parent),
                collector(child -> reach(child, parent, keeper, pending, total)));
      }
    }
    return total;
  }

  private void reach(int object, int parent, int keeper, Deque<Integer> pending, long[] total) {
    if (parents[object] == 0) {
      parents[object] = parent;
      keepers[object] = keeper;
      total[0]++;
      total[1] += keeper == 0 ? 0 : bytes(object);
      pending.add(object);
    } else if (keepers[object] > 0 && keepers[object] != keeper) {
      keepers[object] = SHARED;
      pending.add(object);
    }
  }

  private long bytes(int object) {
    long address = ledger.address(object);
    long[] bytes = {ledger.size(object)};
    if (space.isLive(address)) {
      space.graph().forEachBuffer(address, block -> bytes[0] += ledger.size(ledger.liveAt(block)));
      bytes[0] +=
          space.slots().typeOf(address) == ObjectType.DATA
              ? ledger.size(ledger.liveAt(space.wrapped().data(address)))
              : 0;
    }
    return bytes[0];
  }

  private Retention summarise(List<long[]> totals, LongPredicate wanted, int mostSurvivors) {
    long[] alone = new long[accidental.size() + 1];
    Arrays.stream(keepers).filter(keeper -> keeper > 0).forEach(keeper -> alone[keeper]++);
    List<Accident> accidents = new ArrayList<>();
    for (int i = 0; i < totals.size(); i++) {
      Root root = accidental.get(i);
      if (keepers[root.object()] != 0) {
        accidents.add(
            new Accident(
                requireNonNull(root.cause()),
                root.source(),
                root.address(),
                place(root),
                tracker.frameAt(tracker.shadow.writers.get(root.address())),
                thing(root.object()),
                totals.get(i)[0],
                totals.get(i)[1],
                alone[i + 1]));
      }
    }
    accidents.sort(Comparator.comparingLong(Accident::objects).reversed());
    // The runtime's objects are listed only when they are singled out, and not by a test that
    // passes anything.
    boolean singledOut = !wanted.test(0);
    int[] own =
        IntStream.range(1, mostSurvivors == 0 ? 0 : parents.length)
            .filter(
                n ->
                    parents[n] != 0
                        && (ledger.site(n) != 0 || singledOut)
                        && wanted.test(ledger.address(n)))
            .toArray();
    List<Survivor> survivors =
        IntStream.concat(
                IntStream.of(own).filter(n -> keepers[n] != 0),
                IntStream.of(own).filter(n -> keepers[n] == 0))
            .limit(mostSurvivors)
            .mapToObj(this::survivor)
            .toList();
    return new Retention(
        tracker.runtime.books.collections,
        tracker.backtrace(),
        Arrays.stream(parents).filter(parent -> parent != 0).count(),
        totals.stream().mapToLong(total -> total[0]).sum(),
        totals.stream().mapToLong(total -> total[1]).sum(),
        accidents,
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
        keepers[object] != 0,
        path.stream().map(this::thing).toList(),
        length);
  }

  private Thing thing(int object) {
    return new Thing(
        ledger.address(object),
        space.slots().typeOf(ledger.address(object)).title(),
        tracker.lineAt(ledger.site(object)));
  }

  private String place(Root root) {
    return tracker.named(unnamedPlace(root), tracker.shadow.writers.get(root.address()));
  }

  private String unnamedPlace(Root root) {
    Machine machine = space.machine();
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
                            (long) JumpBuffer.WORDS * space.memory().wordSize()),
                    (long) JumpBuffer.WORDS * space.memory().wordSize());
        yield "register "
            + Register.name(
                Register.L0
                    + (int) (root.address() - dump) / space.memory().wordSize() % Register.WINDOW);
      }
      case STACK, SHIFTED -> Places.onStack(machine, root.address());
      case BACKING_STORE -> "a caller's register in the backing store";
      case THREAD_STACKS -> "a suspended thread's stack";
      default -> "the root " + root.source().id();
    };
  }
}
