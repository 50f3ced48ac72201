package org.rootscan.gc.check.own;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.stack.FrameMap;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.check.stack.ScanSnapshot.Area;
import org.rootscan.gc.check.stack.ScanSnapshot.Range;
import org.rootscan.gc.check.stack.ScanSnapshot.Row;
import org.rootscan.gc.check.stack.ScanSnapshot.Target;
import org.rootscan.gc.check.stack.ScanSnapshot.Verdict;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.WindowRing;

/** The stack and the registers as the collector began to scan, each word with what came of it. */
public final class ScanPicture {
  /** Of a deep stack, so many words at each end have rows. */
  private static final int WORDS_AT_AN_END = 160;

  private static final int MOST_BETWEEN = 200;

  /**
   * One word.
   *
   * @param address for a register, its number
   * @param pointee the object that the program holds by it
   */
  private record Word(
      Area area,
      long address,
      int age,
      long value,
      int writer,
      Allocation.@Nullable Own pointee,
      boolean atEnd) {}

  private final TrackingEngine tracker;
  private final Machine machine;
  private final Scan scan;
  private final int wordSize;
  private final List<Word> words = new ArrayList<>();
  private FrameMap frames;

  /**
   * Call this as a collection starts. If the collector never scans the stack, the picture is of
   * this moment.
   */
  public ScanPicture(OwnCollector collector) {

    tracker = collector.tracker();
    machine = tracker.machine();
    scan = collector.scan();
    wordSize = machine.spec().wordSize();
    frames = capture();
    scan.atFirstScan(() -> frames = capture());
  }

  private FrameMap capture() {
    words.clear();
    StackArea area = machine.stack().area();
    long base = area.base(machine.spec());
    long sp = machine.cpu().sp();
    if (area.holds(sp)) {
      capture(Area.STACK, Math.min(base, sp), Math.max(base, sp));
    }
    capture(
        Area.BACKING_STORE,
        area.backingLow(),
        Math.min(area.backingHigh(), machine.registers().backingStoreTop()));
    for (ProgramWords.Word word : new ProgramWords(tracker).inMachine()) {
      if (word.isRegister() ? word.address() >= Register.L0 : word.address() % wordSize != 0) {
        Allocation.Own pointee = heldBy(word.origin());
        if (pointee != null) {
          words.add(
              new Word(
                  word.isRegister() ? Area.REGISTER : Area.SHIFTED,
                  word.address(),
                  Math.max(0, word.age()),
                  word.value(),
                  word.writer(),
                  pointee,
                  true));
        }
      }
    }
    return FrameMap.ofRunning(machine);
  }

  private void capture(Area area, long from, long to) {
    for (long at = (from + wordSize - 1) & -wordSize; at + wordSize <= to; at += wordSize) {
      words.add(
          new Word(
              area,
              at,
              0,
              machine.memory().wordAt(machine.memory().offsetOf(at, wordSize)),
              tracker.shadow().writerAt(at),
              heldBy(tracker.shadow().wordAt(at)),
              Math.min(at - from, to - at - wordSize) < (long) WORDS_AT_AN_END * wordSize));
    }
  }

  private Allocation.@Nullable Own heldBy(int origin) {
    return !Origin.isStale(origin)
            && tracker.allocations().find(origin) instanceof Allocation.Own object
            && !object.isStale()
        ? object
        : null;
  }

  /** Call this as the collection ends. */
  public ScanSnapshot snapshot(Survival survival) {
    Map<Long, Reference> roots = new HashMap<>();
    Set<List<Long>> copies = new HashSet<>();
    for (Reference root : scan.references) {
      if (root.within() == null) {
        roots.put(root.address(), root);
        copies.add(List.of(root.value(), (long) root.writer()));
      }
    }
    Map<Verdict, Long> totals = new EnumMap<>(Verdict.class);
    Stream.of(Verdict.values()).forEach(verdict -> totals.put(verdict, 0L));
    List<Row> rows = new ArrayList<>();
    int between = 0;
    words.sort(
        Comparator.comparing(Word::area)
            .thenComparingInt(Word::age)
            .thenComparingLong(Word::address));
    for (Word word : words) {
      Reference root = word.area() == Area.REGISTER ? null : roots.get(word.address());
      // A register has no row if the collector read a copy of it.
      if (word.area() != Area.REGISTER
          || !copies.contains(List.of(word.value(), (long) word.writer()))) {
        Verdict verdict = verdictOn(word, root);
        totals.merge(verdict, 1L, Long::sum);
        if (word.atEnd()
            || (verdict.compareTo(Verdict.NOT_A_POINTER) > 0 && between++ < MOST_BETWEEN)) {
          rows.add(row(word, root, verdict, survival));
        }
      }
    }
    List<Range> ranges = new ArrayList<>();
    scan.totals()
        .forEach(
            (source, found) ->
                ranges.add(new Range(source, 0, 0, found.words(), found.pointers())));
    return new ScanSnapshot(
        scan.number,
        scan.call.steps(),
        wordSize,
        machine.spec().stackGrowsUp(),
        frames.calls(rows),
        ranges,
        rows,
        totals,
        totals.values().stream().mapToLong(Long::longValue).sum() - rows.size(),
        survival.accidentalAddresses());
  }

  private Verdict verdictOn(Word word, @Nullable Reference root) {
    if (root != null) {
      return root.accident() == null
          ? Verdict.REAL_ROOT
          : Lifetimes.isHonoured(scan, root) ? Verdict.ACCIDENTAL_ROOT : Verdict.NOT_A_POINTER;
    }
    return word.pointee() != null
        ? Verdict.MISSED
        : wasRead(word) ? Verdict.NOT_A_POINTER : Verdict.UNREAD;
  }

  private boolean wasRead(Word word) {
    return word.area() != Area.REGISTER && scan.wasRead(word.address());
  }

  private Row row(Word word, @Nullable Reference root, Verdict verdict, Survival survival) {
    FrameMap.Position position =
        switch (word.area()) {
          case REGISTER -> frames.ofRegister((int) word.address(), word.age());
          case BACKING_STORE -> frames.inBackingStore(word.address());
          default -> frames.onStack(word.address());
        };
    List<String> reason =
        switch (verdict) {
          case UNREAD ->
              List.of(
                  "not read",
                  "The collector did not read it, and it holds no reference that the program"
                      + " needs.");
          case NOT_A_POINTER ->
              List.of("no object", "The collector read it, and it leads to no object.");
          case REAL_ROOT ->
              List.of(
                  "reference", "The collector read it, and the program put this reference here.");
          case ACCIDENTAL_ROOT ->
              List.of(
                  requireNonNull(requireNonNull(root).accident()).id().replace('-', ' '),
                  "The collector read it and it points at an object, but the program does not hold"
                      + " it as a reference.");
          case MISSED -> whyMissed(word);
        };
    Allocation.Own object =
        verdict == Verdict.NOT_A_POINTER ? null : root != null ? root.target() : word.pointee();
    int writer = root != null ? root.writer() : word.writer();
    String variable =
        verdict == Verdict.REAL_ROOT || verdict == Verdict.MISSED ? tracker.variableAt(writer) : "";
    return new Row(
        word.area(),
        word.area() == Area.REGISTER ? 0 : word.address(),
        position.register(),
        root != null ? root.value() : word.value(),
        position.frame(),
        variable.isEmpty() ? position.name() : variable,
        wasRead(word),
        verdict,
        reason.get(0),
        reason.get(1),
        object == null
            ? null
            : new Target(
                object.address, "object", tracker.lineAt(object.site), survival.isReached(object)),
        writer == 0 ? "" : tracker.lineAt(writer));
  }

  private List<String> whyMissed(Word word) {
    if (!requireNonNull(word.pointee()).covers(word.value())) {
      return List.of("disguised", "It is the object's address, disguised by arithmetic.");
    }
    return switch (word.area()) {
      case REGISTER ->
          machine.registers() instanceof WindowRing
              ? List.of(
                  "unflushed",
                  "It is in a register window, and the collector read no copy of that.")
              : List.of(
                  "not dumped", "It is in a register, and the collector read no copy of that.");
      case BACKING_STORE ->
          List.of(
              "not scanned",
              "It was spilled to the backing store, where the collector did not read it.");
      case SHIFTED ->
          List.of("misaligned", "It is off a word boundary, and the collector read no word there.");
      default ->
          List.of(
              "not counted",
              "It is on the stack, and the collector did not read it as a reference.");
    };
  }
}
