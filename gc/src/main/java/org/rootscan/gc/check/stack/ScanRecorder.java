package org.rootscan.gc.check.stack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.retention.Reachability;
import org.rootscan.gc.check.stack.ScanSnapshot.Area;
import org.rootscan.gc.check.stack.ScanSnapshot.Range;
import org.rootscan.gc.check.stack.ScanSnapshot.Row;
import org.rootscan.gc.check.stack.ScanSnapshot.Verdict;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.WindowRing;

/**
 * Listens to one scan of the roots, and gathers the words that it read and those that it passed
 * over.
 */
final class ScanRecorder implements CollectorListener {
  /** Of a long run of words, so many at each end have rows. */
  private static final int WORDS_AT_AN_END = 160;

  /** Between the ends, so many roots have rows, and as many missed references. */
  private static final int MOST_BETWEEN = 100;

  /** Suspended threads share so many rows. */
  private static final int MOST_THREAD_WORDS = 400;

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final Machine machine;
  private final Reachability reachability;
  private final int wordSize;
  private final List<Range> ranges = new ArrayList<>();
  private final List<ScannedWord> atEnds = new ArrayList<>();
  private final List<ScannedWord> between = new ArrayList<>();
  private final Map<Verdict, Long> totals = new EnumMap<>(Verdict.class);
  private int threadWords;
  private boolean inRange;

  ScanRecorder(TrackingEngine tracker) {
    this.tracker = tracker;
    heap = tracker.heap();
    machine = tracker.machine();
    wordSize = machine.spec().wordSize();
    reachability = new Reachability(tracker);
    Stream.of(Verdict.values()).forEach(verdict -> totals.put(verdict, 0L));
  }

  /** Call this while the tracker is inspecting. */
  ScanSnapshot snapshot() {
    long steps = machine.cpu().steps;
    FrameMap frames = FrameMap.ofRunning(machine);
    SuspendedFrames suspended = new SuspendedFrames(machine, frames);

    tracker.collector().listen(this);
    tracker.collector().listen(suspended);
    reachability.trace();
    tracker.collector().stopListening(this);
    tracker.collector().stopListening(suspended);
    tracker.collector().stopListening(reachability);
    WordClassifier classifier = new WordClassifier(tracker, reachability, frames, suspended);
    List<ScannedWord> shown = choose(classifier);
    shown.sort(
        Comparator.comparing(ScannedWord::area)
            .thenComparingInt(ScannedWord::age)
            .thenComparingLong(ScannedWord::address));
    List<Row> rows = shown.stream().map(word -> classifier.row(word, dump())).toList();

    return new ScanSnapshot(
        tracker.collections(),
        steps,
        wordSize,
        machine.spec().stackGrowsUp(),
        Stream.concat(frames.calls(rows).stream(), suspended.calls().stream()).toList(),
        List.copyOf(ranges),
        rows,
        totals,
        totals.values().stream().mapToLong(Long::longValue).sum() - rows.size(),
        reachability.keptByFalseRoots());
  }

  /** Counts every word that was kept for judging, and returns those that get a row. */
  private List<ScannedWord> choose(WordClassifier classifier) {
    atEnds.forEach(word -> totals.merge(classifier.of(word), 1L, Long::sum));
    List<ScannedWord> shown = new ArrayList<>(atEnds);
    Map<Verdict, Integer> taken = new EnumMap<>(Verdict.class);
    for (ScannedWord word : between) {
      Verdict verdict = classifier.of(word);
      totals.merge(verdict, 1L, Long::sum);
      if (verdict != Verdict.UNREAD
          && verdict != Verdict.NOT_A_POINTER
          && taken.merge(verdict, 1, Integer::sum) <= MOST_BETWEEN) {
        shown.add(word);
      }
    }
    return shown;
  }

  @Override
  public void scanningRange(RootSource source, long from, long to) {
    inRange = true;
    ranges.add(new Range(source, from, to, 0, 0));
    Area area =
        switch (source) {
          case REGISTERS -> Area.DUMP;
          case STACK -> Area.STACK;
          case SHIFTED -> Area.SHIFTED;
          case BACKING_STORE -> Area.BACKING_STORE;
          default -> Area.THREAD;
        };
    for (long at = from; at < to; at += wordSize) {
      long value = wordAt(at);
      int object = tracker.allocations().numberAt(heap.slotFor(value));
      boolean atEnd =
          isAtEnd(at, from, to) && (area != Area.THREAD || threadWords++ < MOST_THREAD_WORDS);
      add(
          new ScannedWord(
              area,
              at,
              0,
              value,
              tracker.shadow().wordAt(at),
              tracker.shadow().writerAt(at),
              true,
              object,
              object == 0 ? null : reachability.falseRootCause(at, source, object)),
          atEnd);
    }
  }

  @Override
  public void rootsScanned(RootSource source, long words, long pointers) {
    if (inRange) {
      Range range = ranges.remove(ranges.size() - 1);
      ranges.add(new Range(source, range.from(), range.to(), words, pointers));
    }
    inRange = false;
  }

  /** Whatever is in use and in none of the ranges was passed over. */
  @Override
  public void allRootsScanned() {
    StackArea area = machine.stack().area();
    long sp = machine.cpu().sp();
    if (area.holds(sp)) {
      long end = machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
      long base = area.base(machine.spec());
      unreadWords(Area.STACK, Math.min(base, end), Math.max(base, end));
      unreadMisaligned(Math.min(base, end), Math.max(base, end));
    }
    unreadWords(
        Area.BACKING_STORE,
        area.backingLow(),
        Math.min(area.backingHigh(), machine.registers().backingStoreTop()));
    unreadRegisters();
  }

  private void unreadWords(Area area, long from, long to) {
    for (long at = (from + wordSize - 1) & -wordSize; at + wordSize <= to; at += wordSize) {
      if (!wasRead(at)) {
        add(unread(area, at), isAtEnd(at, from, to));
      }
    }
  }

  /** Off word boundaries there is no word to speak of, unless the program put a reference there. */
  private void unreadMisaligned(long from, long to) {
    for (long at = from; at + wordSize <= to; at += 2) {
      int origin = at % wordSize == 0 ? Origin.PLAIN : tracker.shadow().wordAt(at);
      if (Origin.number(origin) != 0
          && !Origin.isStale(origin)
          && tracker.allocations().get(origin).covers(wordAt(at))
          && !wasRead(at)) {
        add(unread(Area.SHIFTED, at), false);
      }
    }
  }

  private void unreadRegisters() {
    boolean partial = machine.spec().setjmp() == MachineSpec.Setjmp.PARTIAL;
    WindowRing ring = machine.registers() instanceof WindowRing windows ? windows : null;
    for (int age = 0; age < (ring == null ? 1 : ring.resident()); age++) {
      for (int register = Register.L0; register < Register.FP; register++) {
        if (age > 0 || dump() == 0 || (partial && JumpBuffer.omittedWhenPartial(register))) {
          int index = ring == null ? register : ring.locate(age, register);
          int cell = tracker.shadow().cell(index);
          add(
              new ScannedWord(
                  Area.REGISTER,
                  register,
                  age,
                  machine.cpu().file[index],
                  tracker.shadow().originIn(cell),
                  tracker.shadow().writerOf(cell),
                  false,
                  0,
                  null),
              age < WORDS_AT_AN_END / Register.WINDOW);
        }
      }
    }
  }

  private ScannedWord unread(Area area, long at) {
    return new ScannedWord(
        area,
        at,
        0,
        wordAt(at),
        tracker.shadow().wordAt(at),
        tracker.shadow().writerAt(at),
        false,
        0,
        null);
  }

  /** A word in the depths that came from no allocation and points at none needs only counting. */
  private void add(ScannedWord word, boolean atEnd) {
    if (atEnd) {
      atEnds.add(word);
    } else if (word.object() != 0 || Origin.number(word.origin()) != 0) {
      between.add(word);
    } else {
      totals.merge(word.scanned() ? Verdict.NOT_A_POINTER : Verdict.UNREAD, 1L, Long::sum);
    }
  }

  private boolean isAtEnd(long at, long from, long to) {
    return Math.min(at - from, to - at - wordSize) < (long) WORDS_AT_AN_END * wordSize;
  }

  private boolean wasRead(long at) {
    for (Range range : ranges) {
      if (at >= range.from() && at < range.to() && (at - range.from()) % wordSize == 0) {
        return true;
      }
    }
    return false;
  }

  /** The address of the setjmp dump, which is scanned first; 0 if it was not. */
  private long dump() {
    return !ranges.isEmpty() && ranges.get(0).source() == RootSource.REGISTERS
        ? ranges.get(0).from()
        : 0;
  }

  private long wordAt(long address) {
    return machine.memory().wordAt(machine.memory().offsetOf(address, wordSize));
  }
}
