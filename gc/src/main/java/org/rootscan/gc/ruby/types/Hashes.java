package org.rootscan.gc.ruby.types;

import java.util.function.BiConsumer;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.space.StTables;
import org.rootscan.vm.isa.Register;

/** Hashes: an {@code st_table} of VALUEs, and a default. */
public final class Hashes {
  /** Entries were deleted during a walk, and are still in their chains with undef as their key. */
  private static final int HAS_DELETED = Flags.USER0 << 1;

  private final ObjectSpace space;
  private final Slots slots;
  private final StTables tables;
  private final StTableLayout layout;
  private final Strings strings;
  private final long klass;

  Hashes(ObjectSpace space, Strings strings, long klass) {
    this.space = space;
    this.strings = strings;
    this.klass = klass;
    slots = space.slots();
    tables = space.tables();
    layout = tables.layout();
  }

  public long create() {
    long hash = space.newObject(ObjectType.HASH, klass);
    slots.set(hash, Field.RHASH_DEFAULT, Values.NIL);
    slots.set(hash, Field.RHASH_TABLE, tables.createWalkable(StTables.VALUES));
    return hash;
  }

  public long copyOf(long hash) {
    space.expect(hash, ObjectType.HASH);
    long copy = create();
    setDefault(copy, slots.get(hash, Field.RHASH_DEFAULT));
    forEach(hash, (key, value) -> put(copy, key, value));
    return copy;
  }

  /** Gives each key and value, which are kept alive and in place meanwhile. */
  public void forEach(long hash, BiConsumer<Long, Long> action) {
    long table = table(hash);
    long sp = space.machine().cpu().sp();
    long steps = 0;
    for (long entry = tables.entryAfter(table, 0);
        entry != 0;
        entry = tables.entryAfter(table, entry)) {
      layout.checkLength(table, ++steps);
      if (!isDeleted(entry)) {
        action.accept(space.keep(layout.key(entry)), space.keep(layout.value(entry)));
        space.machine().cpu().set(Register.SP, sp);
      }
    }
  }

  public long table(long hash) {
    return slots.get(space.expect(hash, ObjectType.HASH), Field.RHASH_TABLE);
  }

  public long get(long hash, long key) {
    return tables.lookUp(table(hash), key, slots.get(hash, Field.RHASH_DEFAULT));
  }

  /** A new string key is stored as a frozen copy; in Ruby 3.1, not if it is of a subclass. */
  public void put(long hash, long key, long value) {
    long entry = tables.find(table(hash), key);
    space.modifiable(hash);
    if (entry == 0) {
      long stored =
          space.typeOf(key) == ObjectType.STRING && (!space.isModern() || strings.isPlain(key))
              ? strings.frozen(key)
              : key;
      entry = tables.add(table(hash), stored);
      space.initialise(hash, layout.keyLocation(entry), stored);
    }
    space.write(hash, layout.valueLocation(entry), value);
  }

  /** Returns the value, or nil. Ruby 3.1 does this even to a frozen Hash. */
  public long remove(long hash, long key) {
    long entry = tables.find(table(hash), key);
    if (!space.isModern()) {
      space.modifiable(hash);
    }
    long value = entry == 0 ? Values.NIL : layout.value(entry);
    if (entry != 0) {
      removeEntry(hash, entry);
    }
    return value;
  }

  public void removeEntry(long hash, long entry) {
    if (slots.get(hash, Field.RHASH_ITER_LEVEL) == 0) {
      space.erase(hash, layout.keyLocation(entry), 1);
      space.erase(hash, layout.valueLocation(entry), 1);
      tables.remove(table(hash), entry);
    } else if (!isDeleted(entry)) {
      space.write(hash, layout.keyLocation(entry), Values.UNDEF);
      space.write(hash, layout.valueLocation(entry), Values.UNDEF);
      tables.resize(table(hash), -1);
      slots.addFlags(hash, HAS_DELETED);
    }
  }

  public long clear(long hash) {
    layout.forEachEntry(table(space.modifiable(hash)), entry -> removeEntry(hash, entry));
    return hash;
  }

  public void setDefault(long hash, long value) {
    space.write(space.expect(hash, ObjectType.HASH), Field.RHASH_DEFAULT, value);
  }

  public boolean isDeleted(long entry) {
    return layout.key(entry) == Values.UNDEF;
  }

  /** Until the matching {@link #endWalk}, no entry is freed. */
  public void beginWalk(long hash) {
    slots.set(
        hash,
        Field.RHASH_ITER_LEVEL,
        slots.get(space.expect(hash, ObjectType.HASH), Field.RHASH_ITER_LEVEL) + 1);
  }

  public void endWalk(long hash) {
    long level = slots.get(hash, Field.RHASH_ITER_LEVEL) - 1;
    slots.set(hash, Field.RHASH_ITER_LEVEL, level);
    if (level == 0 && slots.has(hash, HAS_DELETED)) {
      slots.removeFlags(hash, HAS_DELETED);
      layout.forEachEntry(
          table(hash),
          entry -> {
            if (isDeleted(entry)) {
              tables.resize(table(hash), 1);
              tables.remove(table(hash), entry);
            }
          });
    }
  }
}
