package org.rootscan.gc.collector;

import java.util.List;
import org.rootscan.vm.config.Key;

/** A collector as users choose it. */
public interface CollectorType {
  String name();

  String description();

  /** Its own keys, apart from those that all collectors have. */
  List<Key> keys();

  /** Whether it can give an object another VALUE. */
  default boolean moves() {
    return false;
  }

  /**
   * Whether its write barrier makes the stored object old, so that later stores of that need none.
   */
  default boolean promotesWhatIsStored() {
    return false;
  }

  default Dialect dialect() {
    return Dialect.RUBY_18;
  }

  Collector create(Environment environment);
}
