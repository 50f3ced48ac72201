package org.rootscan.gc.ruby.types;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** Names and their IDs. A name is never forgotten. */
public final class Symbols {
  private final ObjectSpace space;
  private final Map<String, Long> ids = new HashMap<>();
  private final List<Long> addresses = new ArrayList<>();

  private final List<String> names = new ArrayList<>();
  private final BitSet collectable = new BitSet();
  private final Map<Long, Long> strings = new HashMap<>();

  Symbols(ObjectSpace space) {
    this.space = space;
  }

  /** A new name is copied with xmalloc, so this may collect. */
  public long intern(String name) {
    Long known = ids.get(name);
    return known != null ? keep(known) : add(name);
  }

  /**
   * A name's Symbol. In Ruby 3 one that is made in this way is an object, until it is asked for its
   * ID.
   */
  public long symbol(String name) {
    Long known = ids.get(name);
    long id = known != null ? known : add(name);
    if (space.isModern() && (known == null || collectable.get((int) id))) {
      collectable.set((int) id);
      space.hooks().probe().symbolMade(Values.symbol(id));
    }
    return Values.symbol(id);
  }

  /** Returns an ID that the program is being given. */
  public long keep(long id) {
    if (address(id) != 0 && collectable.get((int) id)) {
      collectable.clear((int) id);
      space.hooks().probe().symbolKept(Values.symbol(id));
    }
    return id;
  }

  private long add(String name) {
    space.supervision().needGvl("makes a Symbol");
    addresses.add(space.xmalloc().copyOf(name));
    names.add(name);
    ids.put(name, (long) addresses.size());
    return addresses.size();
  }

  /** A name's ID, or 0 if it has none yet. It never collects. */
  public long find(String name) {
    return ids.getOrDefault(name, 0L);
  }

  /** The address of an ID's name, or 0 if there is no such ID. */
  public long address(long id) {
    return id < 1 || id > addresses.size() ? 0 : addresses.get((int) id - 1);
  }

  /**
   * An ID's name as a frozen String, which is made once and lives for ever; false if there is no
   * such ID.
   */
  public long string(long id, Strings maker) {
    if (!strings.containsKey(id) && address(id) != 0) {
      long string = maker.create(name(id).getBytes(ISO_8859_1));
      space.slots().addFlags(string, Flags.FREEZE);
      space.roots().addMarkObject(string);
      strings.put(id, string);
    }
    return strings.getOrDefault(id, Values.FALSE);
  }

  public String name(long id) {
    return address(id) == 0 ? "(ID " + id + ")" : names.get((int) id - 1);
  }
}
