package org.rootscan.tools.debugger.value;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Objects;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.CType.Kind;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/** How a machine holds values: reads them from its memory, and turns bytes to numbers and back. */
public final class Target {
  /** The most bytes that are read for one value. */
  static final int LARGEST_VALUE = 1 << 24;

  static final CType INT = new CType.Basic("int", Integer.BYTES, Kind.SIGNED);
  static final CType CHAR = new CType.Basic("char", 1, Kind.SIGNED);
  static final CType FLOAT = new CType.Basic("float", Float.BYTES, Kind.REAL);
  static final CType DOUBLE = new CType.Basic("double", Double.BYTES, Kind.REAL);

  private static final String LABEL = "label";

  private final Machine machine;
  private final boolean bigEndian;

  /** While this is above 0 only types matter, and every number reads as 1. */
  private int skipping;

  Target(Machine machine) {
    this.machine = machine;
    bigEndian = machine.spec().bigEndian();
  }

  /** Reads up to a double's bytes, or says why it cannot. */
  public static long load(Machine machine, long address, int size) {
    return Memory.read(read(machine, address, size), 0, size, machine.spec().bigEndian());
  }

  private static byte[] read(Machine machine, long address, int size) {
    Memory memory = machine.memory();
    if (!memory.contains(address, size)) {
      Fault forbidden = memory.faultIfForbidden(address, size);
      throw new UsageException(
          forbidden != null
              ? forbidden.explanation()
              : "cannot access memory at " + Quantity.hex(address));
    }
    int offset = (int) (address - memory.base());
    return Arrays.copyOfRange(memory.bytes(), offset, offset + size);
  }

  Machine machine() {
    return machine;
  }

  int wordSize() {
    return machine.spec().wordSize();
  }

  void skip(int change) {
    skipping += change;
  }

  boolean isSkipping() {
    return skipping > 0;
  }

  /** An integer's or a real's kind; that of void for any type that is not a number. */
  static Kind kindOf(CType type) {
    if (type.bare() instanceof CType.Enumeration enumeration) {
      return enumeration.signed() ? Kind.SIGNED : Kind.UNSIGNED;
    }
    return type.bare() instanceof CType.Basic basic ? basic.kind() : Kind.VOID;
  }

  static boolean isInteger(CType type) {
    return EnumSet.of(Kind.BOOLEAN, Kind.SIGNED, Kind.UNSIGNED, Kind.WORD).contains(kindOf(type));
  }

  static CType untyped(long size) {
    return new CType.Basic("word", size, Kind.WORD);
  }

  /** The first word of a global of assembly, whose real size an image does not record. */
  static CType label(long size) {
    return new CType.Basic(LABEL, size, Kind.WORD);
  }

  static boolean isLabel(CType type) {
    return type.equals(label(type.size()));
  }

  CType pointerTo(CType type) {
    return new CType.Pointer(type, wordSize());
  }

  Value word(long number) {
    return integer(untyped(wordSize()), number);
  }

  Value integer(CType type, long number) {
    return integer(type, BigInteger.valueOf(number));
  }

  /** Drops the bits that the type has no room for. */
  Value integer(CType type, BigInteger number) {
    byte[] bytes = new byte[(int) Math.min(type.size(), LARGEST_VALUE)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[bigEndian ? bytes.length - 1 - i : i] = number.shiftRight(Byte.SIZE * i).byteValue();
    }
    return Value.of(type, bytes);
  }

  Value real(CType type, double number) {
    return integer(
        type,
        type.size() == Float.BYTES
            ? Float.floatToRawIntBits((float) number)
            : Double.doubleToRawLongBits(number));
  }

  /** With its bytes, some of which may be missing. */
  Value fetched(Value value) {
    if (value.bytes() != null) {
      return value;
    } else if (value.type().size() > LARGEST_VALUE || value.type().size() < 0) {
      throw new UsageException("that is too large to show; ask for a part, as in a[0]@10");
    }
    long address = value.address().orElseThrow() & machine.spec().wordMask();
    int size = (int) value.type().size();
    return new Value(
        value.type(),
        value.address(),
        size == 0 ? new byte[0] : read(machine, address, size),
        new BitSet());
  }

  byte[] bytesOf(Value value) {
    return Objects.requireNonNull(fetched(value).bytes());
  }

  /** Its bytes as an unsigned number. */
  BigInteger bitsOf(Value value) {
    if (isSkipping()) {
      return BigInteger.ONE;
    } else if (!value.missing().isEmpty()) {
      throw new UsageException("the value has been optimized out; -O0 keeps every variable");
    }
    byte[] bytes = bytesOf(value);
    byte[] highFirst = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      highFirst[i] = bytes[bigEndian ? i : bytes.length - 1 - i];
    }
    return new BigInteger(1, highFirst);
  }

  /** The number that an integer or a pointer stands for. A word is signed. */
  BigInteger integerOf(Value value) {
    Kind kind = kindOf(value.type());
    return kind == Kind.SIGNED || kind == Kind.WORD
        ? signed(bitsOf(value), (int) value.type().size() * Byte.SIZE)
        : bitsOf(value);
  }

  static BigInteger signed(BigInteger bits, int width) {
    return width > 0 && bits.testBit(width - 1)
        ? bits.subtract(BigInteger.ONE.shiftLeft(width))
        : bits;
  }

  double realOf(Value value) {
    if (kindOf(value.type()) != Kind.REAL) {
      return integerOf(value).doubleValue();
    } else if (value.type().size() == Float.BYTES) {
      return Float.intBitsToFloat(bitsOf(value).intValue());
    } else if (value.type().size() != Double.BYTES) {
      throw new UsageException("a " + value.type().spelling() + " cannot be read");
    }
    return Double.longBitsToDouble(bitsOf(value).longValue());
  }

  /** A bit-field's first bit is its byte's highest on a big-endian machine, and else its lowest. */
  Value member(Value whole, CType.Member member) {
    long offset = member.bitOffset() / Byte.SIZE;
    if (member.bits() <= 0) {
      return whole.part(member.type(), offset);
    }
    int first = (int) (member.bitOffset() % Byte.SIZE);
    int length = (first + member.bits() + Byte.SIZE - 1) / Byte.SIZE;
    Value storage = whole.part(untyped(length), offset);
    if (!storage.missing().isEmpty()) {
      return Value.optimisedOut(member.type());
    }
    BigInteger bits =
        bitsOf(storage)
            .shiftRight(bigEndian ? length * Byte.SIZE - first - member.bits() : first)
            .mod(BigInteger.ONE.shiftLeft(member.bits()));
    return integer(
        member.type(), kindOf(member.type()) == Kind.SIGNED ? signed(bits, member.bits()) : bits);
  }
}
