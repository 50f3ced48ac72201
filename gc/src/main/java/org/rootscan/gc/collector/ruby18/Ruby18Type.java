package org.rootscan.gc.collector.ruby18;

import java.util.List;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.MallocLimit;
import org.rootscan.vm.config.Key;

/** {@code ruby18}, with Ruby's constants as keys. */
public final class Ruby18Type implements CollectorType {
  static final Key.Whole HEAP_MIN_SLOTS =
      new Key.Whole("heap-min-slots", "10000", 1, 1 << 26, "slots in the first heap");
  static final Key.Real GROWTH =
      new Key.Real("growth", "1.8", 1, 100, "each heap's size over the one before");
  static final Key.Whole FREE_MIN =
      new Key.Whole(
          "free-min", "4096", 0, 1 << 30, "a sweep that leaves fewer free slots adds a heap");
  static final Key.Real FREE_RATIO =
      new Key.Real("free-ratio", "0.2", 0, 1, "free-min is at least this share of all slots");

  static final Key.Whole MARK_STACK =
      new Key.Whole("mark-stack", "1024", 1, 1 << 24, "entries in the mark stack");
  static final Key.Whole LEVEL_MAX =
      new Key.Whole(
          "level-max", "250", 0, 1000, "levels of recursion before marking defers an object");

  @Override
  public String name() {
    return "ruby18";
  }

  @Override
  public String description() {
    return "Ruby 1.8.7: mark and sweep";
  }

  @Override
  public List<Key> keys() {
    return List.of(
        HEAP_MIN_SLOTS, GROWTH, FREE_MIN, FREE_RATIO, MallocLimit.KEY, MARK_STACK, LEVEL_MAX);
  }

  @Override
  public Collector create(Environment environment) {
    return new Ruby18(environment);
  }
}
