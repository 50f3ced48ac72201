package org.rootscan.gc.event;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Adds events up into {@link Statistics}. */
public final class StatisticsCounter implements CollectorListener {
  private final Map<RootSource, Statistics.Roots> roots = new EnumMap<>(RootSource.class);
  private long collections;
  private long majors;

  public StatisticsCounter() {
    for (RootSource source : RootSource.values()) {
      roots.put(source, new Statistics.Roots(0, 0));
    }
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    collections++;
    majors += major ? 1 : 0;
  }

  @Override
  public void rootsScanned(RootSource source, long words, long pointers) {
    Statistics.Roots before = requireNonNull(roots.get(source));
    roots.put(source, new Statistics.Roots(before.words() + words, before.pointers() + pointers));
  }

  public Statistics statistics(Census census, long mallocBytes) {
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("collections", collections);
    figures.put("major", majors);
    figures.put("allocated", census.allocated());
    figures.put("freed", census.freed());
    figures.put("live", census.live());
    figures.put("slots", census.slots());
    figures.put("pages", census.pages());
    figures.put("mallocBytes", mallocBytes);
    figures.putAll(census.details());
    return new Statistics(figures, new EnumMap<>(roots));
  }
}
