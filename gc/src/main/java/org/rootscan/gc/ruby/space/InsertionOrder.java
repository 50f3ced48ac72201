package org.rootscan.gc.ruby.space;

import org.rootscan.vm.machine.Memory;

/**
 * The order in which the entries of a table were added, which is how Ruby 3.1 walks it. Each is a
 * ring of offsets through the table and its entries, kept outside guest memory so that tables look
 * the same under every collector.
 */
final class InsertionOrder {
  private final long base;
  private final ObjectInts next;
  private final ObjectInts previous;

  InsertionOrder(Memory memory) {
    base = memory.base();
    next = new ObjectInts(memory);
    previous = new ObjectInts(memory);
  }

  void start(long table) {
    link(table, table);
  }

  /** Drops what is left from an earlier block at a new table's address. */
  void forget(long table) {
    if (covers(table)) {
      next.set(table, 0);
    }
  }

  boolean covers(long table) {
    return next.get(table) != 0;
  }

  void add(long table, long entry) {
    if (covers(table)) {
      link(base + previous.get(table), entry);
      link(entry, table);
    }
  }

  /** The entry still leads on, for a walk that has stopped at it. */
  void remove(long table, long entry) {
    if (covers(table) && isLinked(entry)) {
      link(base + previous.get(entry), base + next.get(entry));
      previous.set(entry, 0);
    }
  }

  boolean isLinked(long entry) {
    return previous.get(entry) != 0;
  }

  /** 0 comes before all and after all. */
  long after(long table, long entry) {
    int offset = next.get(entry == 0 ? table : entry);
    return offset == 0 || base + offset == table ? 0 : base + offset;
  }

  private void link(long first, long second) {
    next.set(first, (int) (second - base));
    previous.set(second, (int) (first - base));
  }
}
