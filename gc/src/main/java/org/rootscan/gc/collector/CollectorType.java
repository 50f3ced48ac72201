package org.rootscan.gc.collector;

import java.util.List;
import org.rootscan.vm.config.Key;

/** A collector as users choose it. */
public interface CollectorType {
  String name();

  String description();

  /** Its own keys, apart from those that all collectors have. */
  List<Key> keys();

  /** Whether it relies on the write barrier. */
  default boolean usesBarriers() {
    return false;
  }

  Collector create(Environment environment);
}
