package org.rootscan.gc.collector.parts;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.rootscan.gc.collector.ObjectIds;

/**
 * Object ids as Ruby 3 has them: a count, given out when first asked for. An id is never used
 * again, and follows its object.
 */
public final class SerialIds implements ObjectIds {
  private static final int FIRST = 40;
  private static final int STEP = 20;

  private final Map<Long, Long> byObject = new HashMap<>();
  private final Map<Long, Long> byId = new HashMap<>();
  private long next = FIRST;

  @Override
  public long idOf(long object) {
    if (!byObject.containsKey(object)) {
      assign(object, next);
      next += STEP;
    }
    return requireNonNull(byObject.get(object));
  }

  @Override
  public long slotWith(long id) {
    return byId.getOrDefault(id, id >= FIRST && id < next && id % STEP == 0 ? GONE : 0);
  }

  public boolean isEmpty() {
    return byObject.isEmpty();
  }

  public void forget(long object) {
    if (!byObject.isEmpty()) {
      byId.remove(byObject.remove(object));
    }
  }

  public void moved(long from, long to) {
    Long id = byObject.isEmpty() ? null : byObject.remove(from);
    if (id != null) {
      assign(to, id);
    }
  }

  private void assign(long object, long id) {
    byObject.put(object, id);
    byId.put(id, object);
  }
}
