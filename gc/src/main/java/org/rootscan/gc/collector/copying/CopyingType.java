package org.rootscan.gc.collector.copying;

import java.util.List;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.MallocLimit;
import org.rootscan.vm.config.Key;

/** {@code copying}, and its keys. */
public final class CopyingType implements CollectorType {
  static final Key.Choice PAGE_SLOTS =
      new Key.Choice(
          "page-slots",
          "32",
          List.of("1", "8", "32", "128", "512", "2048"),
          "slots in a page, all of which one pin keeps in place");
  static final Key.Whole MIN_SLOTS =
      new Key.Whole(
          "heap-min-slots",
          "10000",
          1,
          1 << 26,
          "the least that a space may grow to before it is collected");
  static final Key.Real GROWTH =
      new Key.Real(
          "growth",
          "2",
          1.1,
          100,
          "a space is collected at this many times the pages that the last collection left");

  @Override
  public String name() {
    return "copying";
  }

  @Override
  public String description() {
    return "Bartlett's mostly-copying: two spaces, and pinned pages stay";
  }

  @Override
  public List<Key> keys() {
    return List.of(PAGE_SLOTS, MIN_SLOTS, GROWTH, MallocLimit.KEY);
  }

  @Override
  public boolean moves() {
    return true;
  }

  @Override
  public Collector create(Environment environment) {
    return new Copying(environment);
  }
}
