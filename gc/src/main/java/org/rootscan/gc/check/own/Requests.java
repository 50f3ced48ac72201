package org.rootscan.gc.check.own;

import java.util.Optional;
import java.util.function.Consumer;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.own.ClientRequests;

/** Serves the requests of a collector that describes itself. */
record Requests(OwnCollector collector) implements ClientRequests {
  @Override
  public void allocated(long object, long size) {
    TrackingEngine tracker = collector.tracker();
    CollectorCall call =
        new CollectorCall(
            null,
            size < 0 ? Long.MAX_VALUE : size,
            0,
            0,
            tracker.callStack(),
            tracker.site(),
            0,
            tracker.allocations().serial());
    if (object != 0) {
      collector.later(() -> collector.announce(object, call));
    }
  }

  /** A sweep may tell of an object that is known to be dead already. */
  @Override
  public void freed(long object) {
    ifLive(
        object,
        found ->
            collector.lifetimes.end(
                found, new Death(Death.How.FREED, collector.tracker().callStack(), 0, null)));
  }

  @Override
  public void moved(long from, long to) {
    if (from != to) {
      ifLive(from, found -> collector.lifetimes.moved(found, found.address + to - from));
    }
  }

  @Override
  public void promoted(long object) {
    ifLive(object, found -> found.promoted = true);
  }

  @Override
  public void kept(long object) {
    ifLive(object, found -> found.lasting = true);
  }

  @Override
  public void begin(boolean minor) {
    collector.beginRequested(minor);
  }

  @Override
  public void end() {
    collector.endRequested();
  }

  @Override
  public boolean wantsCollection() {
    return collector.wantsCollection(collector.tracker().callStack());
  }

  @Override
  public void pause(boolean paused) {
    collector.paused = paused;
  }

  private void ifLive(long address, Consumer<Allocation.Own> action) {
    Optional.ofNullable(collector.objectAt(address)).ifPresent(action);
  }
}
