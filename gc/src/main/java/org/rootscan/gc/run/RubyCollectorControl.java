package org.rootscan.gc.run;

import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.heap.ForcedCollection;
import org.rootscan.gc.collector.GcFlags;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** The built-in collectors, as the checker watches and steers them. */
record RubyCollectorControl(ObjectSpace space) implements CollectorControl {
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
    return space.collector().isCollecting();
  }

  @Override
  public boolean isDisabled() {
    return space.gcFlags().isDisabled();
  }

  @Override
  public void force(ForcedCollection how, BooleanSupplier here, LongPredicate promotes) {
    space.hooks().setSchedule(here);
    space.hooks().setOldAtOnce(promotes);
    space.hooks().setSweepsBackward(how == ForcedCollection.FULL_REVERSED_AND_MOVING);
    space
        .gcFlags()
        .setStressMode(
            switch (how) {
              case FULL -> 0;
              case FULL_REVERSED_AND_MOVING -> GcFlags.MOVE_EVERYTHING;
              case MINOR -> GcFlags.NO_FORCED_MAJOR;
              case MINOR_PROMOTING -> GcFlags.NO_FORCED_MAJOR | GcFlags.PROMOTE_AT_ONCE;
              case MINOR_KEEPING_YOUNG -> GcFlags.NO_FORCED_MAJOR | GcFlags.KEEP_YOUNG;
              case INCREMENTAL -> GcFlags.LAZY | GcFlags.MARK_AHEAD;
            });
  }
}
