package org.rootscan.gc.run;

import java.util.function.LongPredicate;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.heap.CollectorTraits;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** The built-in collectors, as the checker watches and steers them. */
record RubyCollectorControl(RubyProcess process, ObjectSpace space, CollectorType type)
    implements CollectorControl {
  @Override
  public void listen(CollectorListener listener) {
    space.listen(listener);
  }

  @Override
  public void stopListening(CollectorListener listener) {
    space.stopListening(listener);
  }

  @Override
  public void setProbe(HeapProbe probe) {
    space.hooks().setProbe(probe);
  }

  @Override
  public boolean isCollecting() {
    return space.isCollecting();
  }

  @Override
  public CollectorTraits traits() {
    return new CollectorTraits(type.moves(), space.isModern(), type.promotesWhatIsStored());
  }

  @Override
  public void judgeByRuby3() {
    space.supervision().judgeByRuby3();
  }

  @Override
  public void embedShortContents() {
    space.supervision().embedShortContents();
  }

  @Override
  public void supervise(Supervisor supervisor, boolean freesBackward) {
    space.supervision().start(supervisor, freesBackward);
  }

  @Override
  public void collect(Runnable work) {
    space.supervision().collect(work);
  }

  @Override
  public void markLate(LongPredicate isMarked, Edges edges) {
    space.markLate(isMarked, new EdgeAdapter(edges));
  }

  @Override
  public void compact(long wrapper) {
    space.wrapped().compact(wrapper);
  }

  @Override
  public boolean waitsToRelease(long wrapper) {
    return space.wrapped().waitsOutsideCollection(wrapper);
  }

  @Override
  public void release(long wrapper) {
    space.hooks().probe().releasing(wrapper);
    try {
      space.wrapped().release(wrapper);
    } finally {
      space.hooks().probe().releasing(0);
    }
  }

  @Override
  public boolean hasFinalizers(long object) {
    return space.slots().has(object, Flags.FINALIZE);
  }

  @Override
  public void runFinalizers(long object) {
    process.control().finalizers().runNow(object);
  }
}
