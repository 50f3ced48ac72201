package org.rootscan.gc.ruby.space;

import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.heap.Values;

/** Instance variables of objects with no room for them: one table, by owner, of tables, by ID. */
public final class GenericIvars {
  private final ObjectSpace space;
  private final StTables tables;
  private long owners;
  private boolean hasSpecialOwners;

  /**
   * The offset in memory of each object's table. Marking looks here, since a search of the owners'
   * table costs several cache misses.
   */
  private final ObjectInts tablesByOwner;

  GenericIvars(ObjectSpace space, StTables tables) {
    this.space = space;
    this.tables = tables;
    tablesByOwner = new ObjectInts(space.memory());
  }

  /** An owner's table, or 0. */
  public long tableOf(long owner) {
    if (Values.isSpecial(owner)) {
      return tables.lookUp(owners, owner, 0);
    }
    int offset = tablesByOwner.get(owner);
    return offset == 0 ? 0 : space.memory().base() + offset;
  }

  private void index(long owner, long table) {
    if (!Values.isSpecial(owner)) {
      tablesByOwner.set(owner, table == 0 ? 0 : (int) (table - space.memory().base()));
    }
  }

  public long ensureTableOf(long owner) {
    if (tableOf(owner) == 0) {
      owners = owners != 0 ? owners : tables.create(StTables.NUMBERS);
      long table = tables.create(StTables.NUMBERS);
      tables.put(owners, owner, table);
      index(owner, table);
    }
    if (Values.isSpecial(owner)) {
      hasSpecialOwners = true;
    } else {
      space.slots().addFlags(owner, Flags.EXIVAR);
    }
    return tableOf(owner);
  }

  void moved(long from, long to) {
    long entry = tables.find(owners, from);
    if (entry != 0) {
      tables.rekey(owners, entry, to);
      index(to, tableOf(from));
      index(from, 0);
    }
  }

  void release(long owner) {
    long entry = tables.find(owners, owner);
    if (entry != 0) {
      tables.free(tables.layout().value(entry));
      tables.remove(owners, entry);
      index(owner, 0);
    }
  }

  /** A special constant never dies, so its variables are roots. */
  void scanSpecialOwners(EdgeVisitor visitor) {
    StTableLayout layout = tables.layout();
    layout.forEachEntry(
        hasSpecialOwners ? owners : 0,
        entry -> {
          if (Values.isSpecial(layout.key(entry))) {
            space.graph().traceValues(layout.value(entry), visitor);
          }
        });
  }
}
