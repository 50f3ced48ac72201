package org.rootscan.gc.collector.handles;

import java.util.List;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.MallocLimit;
import org.rootscan.vm.config.Key;

/** {@code handles}, and its keys. */
public final class HandlesType implements CollectorType {
  static final Key.Whole MIN_SLOTS =
      new Key.Whole(
          "heap-min-slots",
          "10000",
          1,
          1 << 26,
          "the least that the heap may grow to before it is collected");
  static final Key.Real GROWTH =
      new Key.Real(
          "growth",
          "2",
          1.1,
          100,
          "the heap is collected at this many times the objects that the last collection left");

  @Override
  public String name() {
    return "handles";
  }

  @Override
  public String description() {
    return "A VALUE is a handle, and everything slides together";
  }

  @Override
  public List<Key> keys() {
    return List.of(MIN_SLOTS, GROWTH, MallocLimit.KEY);
  }

  @Override
  public Collector create(Environment environment) {
    return new Handles(environment);
  }
}
