package org.rootscan.gc.ruby.space;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.heap.EdgeVisitor;

/**
 * The runtime's side of a {@link Supervisor}. Without one, each method leaves the collector to do
 * as it would.
 */
public final class Supervision {
  private record Deferred(long object, long dfree, long data) {}

  private final ObjectSpace space;
  private final Deque<Deferred> deferred = new ArrayDeque<>();
  private @Nullable Supervisor supervisor;
  private boolean collecting;
  private boolean judgesByRuby3;
  private boolean embeds;
  private boolean backward;
  private boolean withoutGvl;

  Supervision(ObjectSpace space) {
    this.space = space;
  }

  /**
   * Hands over to a supervisor. The flag has what is left at the end freed in the opposite order.
   */
  public void start(Supervisor tool, boolean freesBackward) {
    supervisor = tool;
    backward = freesBackward;
  }

  public boolean isOn() {
    return supervisor != null;
  }

  public boolean freesBackward() {
    return backward;
  }

  /**
   * Has a collector of Ruby 1.8's time spare typed structs and null ones what Ruby 3 spares them.
   */
  public void judgeByRuby3() {
    judgesByRuby3 = true;
  }

  /**
   * Has short Strings and Arrays get their buffers as Ruby 3.1 would embed them, under a collector
   * of its time.
   */
  public void embedShortContents() {
    embeds = space.isModern();
  }

  public boolean embedsShortContents() {
    return embeds;
  }

  boolean judgesByRuby3() {
    return judgesByRuby3;
  }

  /**
   * Does a supervisor's work, during which the runtime behaves as in a collection and none can
   * start.
   */
  public void collect(Runnable work) {
    boolean wasDisabled = space.gcFlags().setDisabled(true);
    collecting = true;
    work.run();
    collecting = false;
    space.gcFlags().setDisabled(wasDisabled);
  }

  boolean isCollecting() {
    return collecting;
  }

  /** Whether the program's callbacks are another's to run. */
  boolean withholdsCallbacks() {
    return supervisor != null && !collecting;
  }

  /** A point where a collection can start. */
  public void mayCollect() {
    if (supervisor != null && !space.isCollecting() && !space.gcFlags().isDisabled()) {
      supervisor.mayCollect();
    }
  }

  /** Likewise, before an allocation, which a collection's callbacks may not make. */
  void allocating(String deed) {
    if (supervisor != null && space.isCollecting()) {
      supervisor.misused(Supervisor.Misuse.ALLOCATION_IN_COLLECTION, deed);
    }
    mayCollect();
  }

  /** Reports a misuse, and returns whether there was anyone to report it to. */
  boolean tolerates(Supervisor.Misuse misuse, String deed) {
    if (supervisor != null) {
      supervisor.misused(misuse, deed);
    }
    return supervisor != null;
  }

  /** Returns what it was before. */
  public boolean setWithoutGvl(boolean now) {
    boolean before = withoutGvl;
    withoutGvl = now;
    return before;
  }

  /**
   * The running function does something that only the holder of the GVL may. After that it is taken
   * to hold it.
   */
  public void needGvl(String deed) {
    if (withoutGvl && !space.isCollecting()) {
      withoutGvl = false;
      tolerates(Supervisor.Misuse.WITHOUT_GVL, deed);
    }
  }

  public boolean isDead(long object) {
    return supervisor != null && supervisor.isDead(object);
  }

  public void barrier(long owner, long value) {
    if (supervisor != null) {
      supervisor.barrier(owner, value);
    }
  }

  void scanKept(EdgeVisitor visitor) {
    if (supervisor != null && !collecting) {
      supervisor.forEachKept(visitor::ambiguous);
    }
  }

  /** Keeps a typed struct's dfree for later, where the collector has no way to. */
  void defer(long object, long dfree, long data) {
    deferred.add(new Deferred(object, dfree, data));
  }

  public void finalizePending() {
    while (!deferred.isEmpty()) {
      Deferred next = deferred.remove();
      space.hooks().probe().releasing(next.object());
      space.calls().callAndWait(next.dfree(), next.data());
      space.hooks().probe().releasing(0);
    }
    if (supervisor != null) {
      supervisor.finalizePending();
    }
  }
}
