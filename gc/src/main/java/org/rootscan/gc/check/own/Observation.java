package org.rootscan.gc.check.own;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.vm.config.UsageException;

/** What one collection read, and what survived it. */
public record Observation(ScanSnapshot snapshot, Survival survival) {
  /**
   * Has an action told of some collections, each as it ends. Watching changes nothing in the run.
   */
  public static void of(
      OwnCollector collector, LongPredicate wanted, Consumer<Observation> action) {
    collector.listen(
        new CollectorListener() {
          private @Nullable ScanPicture picture;

          @Override
          public void collectionStarted(Trigger trigger, boolean major) {
            picture = wanted.test(collector.scan().number) ? new ScanPicture(collector) : null;
          }

          @Override
          public void collectionFinished(Census census) {
            if (picture != null) {
              action.accept(at(collector, picture));
            }
          }
        });
  }

  /**
   * Finishes the collection that is starting, or else forces one from inside a runtime function.
   */
  public static Observation now(OwnCollector collector) {
    if (collector.isCollecting()) {
      ScanPicture picture = new ScanPicture(collector);
      while (collector.isCollecting()) {
        collector.tracker().step();
      }
      return at(collector, picture);
    }
    List<Observation> made = new ArrayList<>();
    of(collector, number -> true, made::add);
    collector.collectNow();
    if (made.isEmpty()) {
      throw new UsageException("the function that force= names did not collect here");
    }
    return made.get(0);
  }

  private static Observation at(OwnCollector collector, ScanPicture picture) {
    Survival survival = new Survival(collector);
    return new Observation(picture.snapshot(survival), survival);
  }
}
