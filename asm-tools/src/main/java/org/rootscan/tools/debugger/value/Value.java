package org.rootscan.tools.debugger.value;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.symbols.CType;

/** A typed value. One that is in memory is not read until its bytes are needed. */
public final class Value {
  private final CType type;
  private final OptionalLong address;
  private final byte @Nullable [] bytes;

  /** The bytes that have been optimised out. */
  private final BitSet missing;

  Value(CType type, OptionalLong address, byte @Nullable [] bytes, BitSet missing) {
    this.type = type;
    this.address = address;
    this.bytes = bytes;
    this.missing = missing;
  }

  static Value at(CType type, long address) {
    return new Value(type, OptionalLong.of(address), null, new BitSet());
  }

  /** The bytes are in the machine's order. */
  public static Value of(CType type, byte[] bytes) {
    return new Value(type, OptionalLong.empty(), bytes, new BitSet());
  }

  static Value optimisedOut(CType type) {
    BitSet all = new BitSet();
    all.set(0, (int) Math.min(Math.max(1, type.size()), Target.LARGEST_VALUE));
    return new Value(type, OptionalLong.empty(), new byte[all.length()], all);
  }

  public CType type() {
    return type;
  }

  /** Empty unless it is in memory. */
  public OptionalLong address() {
    return address;
  }

  /** Null if they have yet to be read. */
  byte @Nullable [] bytes() {
    return bytes;
  }

  BitSet missing() {
    return missing;
  }

  boolean isOptimisedOut() {
    return bytes != null && bytes.length > 0 && missing.cardinality() == bytes.length;
  }

  /** A member or an element. It must lie inside the value, unless that is in memory. */
  Value part(CType partType, long offset) {
    OptionalLong place =
        address.isPresent() ? OptionalLong.of(address.getAsLong() + offset) : address;
    long end = offset + partType.size();
    if (bytes != null && offset >= 0 && end >= offset && end <= bytes.length) {
      return new Value(
          partType,
          place,
          Arrays.copyOfRange(bytes, (int) offset, (int) end),
          missing.get((int) offset, (int) end));
    }
    return place.isPresent() ? at(partType, place.getAsLong()) : optimisedOut(partType);
  }
}
