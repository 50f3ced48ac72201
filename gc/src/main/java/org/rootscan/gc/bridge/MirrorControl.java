package org.rootscan.gc.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.heap.CollectorTraits;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.check.heap.OutsideHeap;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;

/** Lets the checker collect the mirrors, and ask Ruby what only Ruby knows. */
record MirrorControl(Conversation conversation, MirrorHeap heap)
    implements CollectorControl, OutsideHeap {
  private static final Pattern BACKTRACE_LINE = Pattern.compile("(?s)(.*):(\\d{1,9}):in [`'](.*)'");
  private static final List<Hold> HOLDS = List.of(Hold.values());

  @Override
  public void listen(CollectorListener listener) {
    heap.listeners.add(listener);
  }

  @Override
  public void stopListening(CollectorListener listener) {
    heap.listeners.remove(listener);
  }

  @Override
  public void setProbe(HeapProbe probe) {
    conversation.mirrors.probe = probe;
  }

  @Override
  public boolean isCollecting() {
    return heap.collecting;
  }

  @Override
  public CollectorTraits traits() {
    return new CollectorTraits(heap.compacts, true, false);
  }

  @Override
  public void judgeByRuby3() {
    // It is Ruby 3, or a later one.
  }

  @Override
  public void embedShortContents() {
    // Ruby says which are embedded.
  }

  @Override
  public void supervise(Supervisor supervisor, boolean freesBackward) {
    heap.supervisor = supervisor;
  }

  @Override
  public void collect(Runnable work) {
    heap.during(work);
  }

  @Override
  public void markLate(LongPredicate isMarked, Edges edges) {
    // What Ruby holds is presumed, once all that the guest holds is known.
  }

  @Override
  public void compact(long wrapper) {
    heap.wrappers.compact(of(wrapper));
  }

  @Override
  public boolean waitsToRelease(long wrapper) {
    return !heap.wrappers.isFreedImmediately(of(wrapper));
  }

  @Override
  public void release(long wrapper) {
    conversation.mirrors.probe.releasing(wrapper);
    try {
      heap.wrappers.free(of(wrapper));
    } finally {
      conversation.mirrors.probe.releasing(0);
    }
  }

  @Override
  public boolean mayCallProgram(long wrapper, boolean freeing) {
    return heap.wrappers.hasFunction(of(wrapper), freeing);
  }

  @Override
  public boolean hasFinalizers(long object) {
    return false;
  }

  @Override
  public void runFinalizers(long object) {
    // Ruby runs them.
  }

  @Override
  public OutsideHeap outside() {
    return this;
  }

  @Override
  public long boundary() {
    return conversation.boundary;
  }

  @Override
  public boolean mayHold(long object) {
    return !of(object).isGone && (of(object).isWrapper() || heap.arriving.contains(of(object)));
  }

  /**
   * A wrapper that the guest has long had no dealings with is not kept for a word that it left
   * behind.
   */
  @Override
  public boolean keepFor(long object, long wrapper) {
    Mirror mirror = of(object);
    if (wrapper != 0 && mayHold(wrapper)) {
      of(wrapper).children.add(mirror);
    } else if (!mirror.isWrapper() || mirror.crossedAt == conversation.mirrors.reclaims) {
      heap.reclaiming.needed.add(mirror);
    }
    return !mirror.isGone;
  }

  @Override
  public void isBorrowedFrom(long wrapper) {
    heap.reclaiming.hasLender |= !heap.arriving.contains(of(wrapper));
  }

  @Override
  public boolean freesWithObject(long object) {
    return of(object).isWrapper() ? heap.wrappers.freesStruct(of(object)) : !of(object).isLiteral;
  }

  @Override
  public Hold holdOn(long object, LongPredicate isPresumed) {
    Mirror mirror = conversation.mirrors.at(object);
    if (mirror == null || mirror.isPinned || !conversation.hasGvl()) {
      return Hold.PINNED;
    }
    if (mirror.isGone) {
      return Hold.NONE;
    }
    List<Mirror> roots =
        conversation.mirrors.all().stream()
            .filter(
                each ->
                    !each.isGone
                        && (!isPresumed.test(each.slot) || conversation.fibers.isArgument(each)))
            .toList();
    long hold = conversation.ask(Wire.HOLD, new Outgoing().put(mirror.real).putAll(roots)).take();
    MalformedMessage.unless(hold >= 0 && hold < HOLDS.size(), "its answer is none");
    mirror.isPinned = HOLDS.get((int) hold) == Hold.PINNED;
    return HOLDS.get((int) hold);
  }

  @Override
  public List<Frame> backtrace() {
    if (!conversation.hasGvl()) {
      return List.of();
    }
    Incoming in = conversation.ask(Wire.BACKTRACE, new Outgoing());
    List<Frame> frames = new ArrayList<>();
    for (int left = in.takeCount(); left > 0; left--) {
      Matcher line = BACKTRACE_LINE.matcher(new String(in.takeBytes(), UTF_8));
      if (line.matches() && !line.group(1).endsWith("/" + Conversation.PRELUDE + ".rb")) {
        frames.add(
            new Frame(
                0,
                0,
                line.group(3),
                new SourcePosition(line.group(1), Integer.parseInt(line.group(2)))));
      }
    }
    return frames;
  }

  private Mirror of(long object) {
    return requireNonNull(conversation.mirrors.at(object));
  }
}
