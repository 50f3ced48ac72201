package org.rootscan.gc.event;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The figures of a run so far.
 *
 * @param figures by the names that JSON, test programs and {@code rs_gc_stat} use
 * @param roots totals over all collections, for every source
 */
public record Statistics(Map<String, Long> figures, Map<RootSource, Roots> roots) {
  /** The words of one source that were looked at, and those that pointed at a slot. */
  public record Roots(long words, long pointers) {}

  /** A figure that every collector has. */
  public long get(String name) {
    return requireNonNull(figures.get(name), name);
  }

  /** The figures, and for each source of roots {@code stack.words} and {@code stack.pointers}. */
  public Map<String, Long> flattened() {
    Map<String, Long> all = new LinkedHashMap<>(figures);
    for (Map.Entry<RootSource, Roots> source : roots.entrySet()) {
      all.put(source.getKey().id() + ".words", source.getValue().words());
      all.put(source.getKey().id() + ".pointers", source.getValue().pointers());
    }
    return all;
  }
}
