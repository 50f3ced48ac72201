package org.rootscan.gc.collector.ruby31;

import java.util.List;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Dialect;
import org.rootscan.gc.collector.Environment;
import org.rootscan.vm.config.Key;

/**
 * {@code ruby31}. Its keys are Ruby's {@code RUBY_GC_} variables, and a switch for each technique.
 */
public final class Ruby31Type implements CollectorType {
  static final Key.Choice GENERATIONS =
      Key.toggle("generations", true, "off makes every collection major");
  static final Key.Choice INCREMENTAL =
      Key.toggle("incremental", true, "mark major collections a step at a time");
  static final Key.Choice LAZY_SWEEP =
      Key.toggle("lazy-sweep", true, "sweep pages as they are needed");
  static final Key.Choice COMPACT =
      new Key.Choice(
          "compact",
          "off",
          List.of("off", "auto", "all"),
          "auto compacts in every major collection; all moves everything that can move");
  static final Key.Whole MARKERS =
      new Key.Whole("markers", "1", 1, 64, "host threads that mark; only the time depends on it");
  static final Key.Whole STRESS_MODE =
      new Key.Whole(
          "stress-mode",
          "0",
          0,
          7,
          "as an integer GC.stress: 1 no forced major, 2 lazy sweep, 4 major on malloc");
  static final Key.Whole INIT_SLOTS =
      new Key.Whole("heap-init-slots", "10000", 1, 1 << 26, "slots at the start");
  static final Key.Whole FREE_SLOTS =
      new Key.Whole(
          "heap-free-slots", "4096", 0, 1 << 26, "the fewest slots that a collection should free");
  static final Key.Real GROWTH =
      new Key.Real(
          "heap-growth-factor", "1.8", 1.01, 100, "the most that the heap grows by at once");
  static final Key.Whole GROWTH_MAX =
      new Key.Whole(
          "heap-growth-max-slots",
          "0",
          0,
          1 << 30,
          "the most slots that it grows by; 0 for no limit");
  static final Key.Real MIN_RATIO =
      new Key.Real(
          "heap-free-slots-min-ratio", "0.2", 0, 0.99, "with less of it free, the heap grows");
  static final Key.Real GOAL_RATIO =
      new Key.Real(
          "heap-free-slots-goal-ratio", "0.4", 0, 0.99, "it grows until this much is free");
  static final Key.Real MAX_RATIO =
      new Key.Real(
          "heap-free-slots-max-ratio",
          "0.65",
          0,
          1,
          "with more of it free, empty pages are released");
  static final Key.Real OLD_FACTOR =
      new Key.Real(
          "heap-oldobject-limit-factor",
          "2.0",
          0,
          100,
          "a major collection is due when old objects have grown by this");
  static final Key.Whole MALLOC_LIMIT =
      bytes("malloc-limit", "16m", "bytes of xmalloc between collections, at first");
  static final Key.Whole MALLOC_MAX = bytes("malloc-limit-max", "32m", "the most that it rises to");
  static final Key.Real MALLOC_GROWTH =
      new Key.Real("malloc-limit-growth-factor", "1.4", 1, 100, "how it rises");
  static final Key.Whole OLDMALLOC_LIMIT =
      bytes("oldmalloc-limit", "16m", "bytes of xmalloc between major collections, at first");
  static final Key.Whole OLDMALLOC_MAX =
      bytes("oldmalloc-limit-max", "128m", "the most that it rises to");
  static final Key.Real OLDMALLOC_GROWTH =
      new Key.Real("oldmalloc-limit-growth-factor", "1.2", 1, 100, "how it rises");

  private static Key.Whole bytes(String name, String defaultValue, String help) {
    return new Key.Whole(name, defaultValue, 1, Long.MAX_VALUE, help);
  }

  @Override
  public String name() {
    return "ruby31";
  }

  @Override
  public String description() {
    return "Ruby 3.1: generational, incremental, compacting";
  }

  @Override
  public List<Key> keys() {
    return List.of(
        GENERATIONS,
        INCREMENTAL,
        LAZY_SWEEP,
        COMPACT,
        MARKERS,
        STRESS_MODE,
        INIT_SLOTS,
        FREE_SLOTS,
        GROWTH,
        GROWTH_MAX,
        MIN_RATIO,
        GOAL_RATIO,
        MAX_RATIO,
        OLD_FACTOR,
        MALLOC_LIMIT,
        MALLOC_MAX,
        MALLOC_GROWTH,
        OLDMALLOC_LIMIT,
        OLDMALLOC_MAX,
        OLDMALLOC_GROWTH);
  }

  @Override
  public boolean moves() {
    return true;
  }

  @Override
  public Dialect dialect() {
    return Dialect.RUBY_31;
  }

  @Override
  public Collector create(Environment environment) {
    return new Ruby31(environment);
  }
}
