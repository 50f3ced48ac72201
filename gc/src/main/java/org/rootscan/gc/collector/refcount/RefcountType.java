package org.rootscan.gc.collector.refcount;

import java.util.List;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.MallocLimit;
import org.rootscan.gc.collector.parts.StopTheWorld;
import org.rootscan.vm.config.Key;

/** {@code refcount}, and its keys. */
public final class RefcountType implements CollectorType {
  static final Key.Choice CYCLES =
      Key.toggle("cycles", true, "trace now and then, to free what counting cannot");
  static final Key.Whole ZCT_LIMIT =
      new Key.Whole(
          "zct-limit",
          "1000",
          1,
          1 << 26,
          "new entries in the zero-count table that start a reconciliation");
  static final Key.Whole MIN_SLOTS =
      new Key.Whole("heap-min-slots", "10000", 1, 1 << 26, "objects before the first backup trace");

  @Override
  public String name() {
    return "refcount";
  }

  @Override
  public String description() {
    return "Deferred reference counting, with a backup trace for cycles";
  }

  @Override
  public List<Key> keys() {
    return List.of(CYCLES, ZCT_LIMIT, MIN_SLOTS, MallocLimit.KEY, StopTheWorld.STRESS_MODE);
  }

  @Override
  public Collector create(Environment environment) {
    return new Refcount(environment);
  }
}
