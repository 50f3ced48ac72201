package org.rootscan.gc.run;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedProcess;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.machine.Engine;

/** A process as a debugger sees it. */
public interface InspectedProcess extends CheckedProcess {
  /** The tracker that it must run on; null if any engine will do. */
  @Nullable TrackingEngine tracker();

  /** An engine, or one step of it, with whatever the process does about a fault. */
  Engine surviving(Engine engine);

  /** Has an action run as each collection starts. */
  void atCollection(Runnable action);

  boolean isCollecting();

  /** The type of the slot that a word points at, in use or not; null if it points at none. */
  @Nullable String typeAt(long word);
}
