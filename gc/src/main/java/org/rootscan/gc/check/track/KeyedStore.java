package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;

/**
 * A word that the program stored at an index which it computed from an object's address.
 *
 * @param writer the store, as a place in the code plus one
 * @param move the object's first move since then
 */
public record KeyedStore(long address, int size, long value, int writer, @Nullable Death move) {
  public KeyedStore after(Death first) {
    return move != null ? this : new KeyedStore(address, size, value, writer, first);
  }
}
