package org.rootscan.gc.own;

/**
 * What a collector tells rootscan of itself. Unless the run is under {@code --gc own}, no one
 * listens.
 */
public interface ClientRequests {
  ClientRequests IGNORED = new ClientRequests() {};

  default void allocated(long object, long size) {}

  default void freed(long object) {}

  default void moved(long from, long to) {}

  default void promoted(long object) {}

  default void kept(long object) {}

  default void begin(boolean minor) {}

  default void end() {}

  default boolean wantsCollection() {
    return false;
  }

  default void pause(boolean paused) {}
}
