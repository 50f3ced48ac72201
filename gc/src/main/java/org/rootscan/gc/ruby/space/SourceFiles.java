package org.rootscan.gc.ruby.space;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The file names that nodes point at. They are malloc'd, and freed by a collection that finds no
 * node with them.
 */
public final class SourceFiles {
  private final Xmalloc xmalloc;
  private final Map<String, Long> addresses = new LinkedHashMap<>();
  private final Set<Long> inUse = new HashSet<>();
  private long current;
  private long line;

  SourceFiles(Xmalloc xmalloc) {
    this.xmalloc = xmalloc;
  }

  /** Sets where new nodes say that they come from. */
  public void setPosition(String name, long newLine) {
    if (!addresses.containsKey(name)) {
      addresses.put(name, xmalloc.copyOf(name));
    }
    current = requireNonNull(addresses.get(name));
    line = newLine;
  }

  public long current() {
    return current;
  }

  public long line() {
    return line;
  }

  void keep(long name) {
    if (name != 0) {
      inUse.add(name);
    }
  }

  /** Call this only after a mark of the whole heap. */
  void freeUnused() {
    keep(current);
    for (Iterator<Long> names = addresses.values().iterator(); names.hasNext(); ) {
      long name = names.next();
      if (!inUse.contains(name)) {
        xmalloc.free(name);
        names.remove();
      }
    }
    inUse.clear();
  }
}
