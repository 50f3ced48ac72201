package org.rootscan.gc.check;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.objects.ObjectSpace;

/**
 * Which object owns or wraps each malloc'd block, at one moment. Both go by their ledger numbers.
 */
final class BlockOwners {
  private final Map<Integer, Integer> owners = new HashMap<>();

  BlockOwners(Tracker tracker) {
    ObjectSpace space = tracker.session.space();
    Ledger ledger = tracker.ledger;
    space
        .collector()
        .forEachObject(
            object -> {
              int number = ledger.liveAt(object);
              space
                  .graph()
                  .forEachBuffer(object, block -> owners.put(ledger.liveAt(block), number));
              if (space.slots().typeOf(object) == ObjectType.DATA) {
                owners.put(ledger.liveAt(space.wrapped().data(object)), number);
              }
            });
    owners.remove(0);
  }

  /** 0 if no object does. */
  int of(int block) {
    return owners.getOrDefault(block, 0);
  }

  Stream<Integer> all() {
    return owners.values().stream().distinct();
  }
}
