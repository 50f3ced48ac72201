package org.rootscan.gc.ruby.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.config.ShortestDecimal;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.machine.Memory;

/** Floats and integers. A Bignum has Ruby's memory and none of its arithmetic. */
public final class Numbers {
  public static final int DIGIT = Integer.BYTES;

  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;
  private final long floatClass;
  private final long integerClass;
  private final int unused;

  Numbers(ObjectSpace space, Classes classes) {
    this.space = space;
    slots = space.slots();
    memory = space.memory();
    floatClass = classes.get(BuiltinClass.FLOAT);
    integerClass = classes.get(BuiltinClass.INTEGER);
    unused = memory.spec().unusedBits();
  }

  public long newFloat(double value) {
    long object = newNumber(ObjectType.FLOAT, floatClass);
    memory.store(
        slots.location(object, Field.RFLOAT_DOUBLE),
        Double.BYTES,
        Double.doubleToRawLongBits(value));
    return object;
  }

  /** In Ruby 3.1 every number is frozen. */
  private long newNumber(ObjectType type, long klass) {
    long number = space.newObject(type, klass);
    if (space.isModern()) {
      slots.addFlags(number, Flags.FREEZE);
    }
    return number;
  }

  /**
   * Whether Ruby 3.1 would have a Float as an immediate: with 64 bits, if it is 0.0 or its exponent
   * is of middling size.
   */
  public boolean isFlonum(long object) {
    long bits = memory.load(slots.location(object, Field.RFLOAT_DOUBLE), Double.BYTES);
    long exponentTop = (bits >>> 60) & 7;
    return space.isModern()
        && unused == 0
        && (bits == 0 || ((exponentTop == 3 || exponentTop == 4) && bits != 3L << 60));
  }

  public double floatValue(long object) {
    return Double.longBitsToDouble(
        memory.load(
            slots.location(space.expect(object, ObjectType.FLOAT), Field.RFLOAT_DOUBLE),
            Double.BYTES));
  }

  /** A Fixnum if the number fits one, and otherwise a Bignum. */
  public long integer(long number) {
    long fixnum = Values.fixnum(number) & memory.spec().wordMask();
    return fixnumValue(fixnum) == number ? fixnum : bignum(number >= 0, Math.abs(number));
  }

  public long unsigned(long number) {
    return number >= 0 ? integer(number) : bignum(true, number);
  }

  public long bignum(boolean positive, long magnitude) {
    long big = withDigits(positive, Long.BYTES / DIGIT);
    memory.store(slots.get(big, Field.RBIGNUM_DIGITS), DIGIT, magnitude);
    memory.store(slots.get(big, Field.RBIGNUM_DIGITS) + DIGIT, DIGIT, magnitude >>> Integer.SIZE);
    return big;
  }

  /** A Bignum of so many 32-bit digits, all zero. */
  public long withDigits(boolean positive, long count) {
    long big = newNumber(ObjectType.BIGNUM, integerClass);
    memory.store(slots.location(big, Field.RBIGNUM_POSITIVE), 1, positive ? 1 : 0);
    slots.set(big, Field.RBIGNUM_DIGITS, space.xmalloc().allocateZeroed(count, DIGIT));
    slots.set(big, Field.RBIGNUM_LENGTH, count);
    return big;
  }

  public long fixnumValue(long fixnum) {
    return Arithmetic.signed(fixnum, unused) >> 1;
  }

  /**
   * A number as a C {@code long}, or as an {@code unsigned long}, which may also be given a
   * negative one.
   */
  public long toWord(long value, boolean unsigned) {
    return Values.isFixnum(value)
        ? fixnumValue(value)
        : toInteger(value, Long.SIZE - unused, unsigned, "long");
  }

  /** Likewise, as a C type of so many bits. */
  public long toInteger(long value, int bits, boolean unsigned, String type) {
    BigInteger exact = exact(value);
    if (exact.bitLength() > (unsigned && exact.signum() > 0 ? bits : bits - 1)) {
      throw BuiltinClass.RANGE_ERROR.raise(
          "number too big to convert into `" + (unsigned ? "unsigned " : "") + type + "'");
    }
    return exact.longValue();
  }

  public double toDouble(long value) {
    ObjectType type = space.typeOf(value);
    return switch (type) {
      case FLOAT -> floatValue(value);
      case FIXNUM, BIGNUM -> exact(value).doubleValue();
      default ->
          throw BuiltinClass.TYPE_ERROR.raise(
              "no implicit conversion to float from " + type.title());
    };
  }

  /** Any number, rounded toward zero. */
  public BigInteger exact(long value) {
    ObjectType type = space.typeOf(value);
    if (type == ObjectType.FIXNUM) {
      return BigInteger.valueOf(fixnumValue(value));
    }
    if (type == ObjectType.FLOAT) {
      if (!Double.isFinite(floatValue(value))) {
        throw BuiltinClass.RANGE_ERROR.raise(
            "float " + ShortestDecimal.of(floatValue(value)) + " out of range of integer");
      }
      return new BigDecimal(floatValue(value)).toBigInteger();
    }
    if (type != ObjectType.BIGNUM) {
      throw BuiltinClass.TYPE_ERROR.raise(
          "no implicit conversion of " + type.title() + " into Integer");
    }
    long digits = slots.get(value, Field.RBIGNUM_DIGITS);
    ByteBuffer magnitude =
        ByteBuffer.wrap(
            memory.readBytes(digits, CHeap.product(slots.get(value, Field.RBIGNUM_LENGTH), DIGIT)));
    for (int at = magnitude.capacity() - DIGIT; at >= 0; at -= DIGIT) {
      magnitude.putInt((int) memory.load(digits + at, DIGIT));
    }
    return new BigInteger(
        memory.load(slots.location(value, Field.RBIGNUM_POSITIVE), 1) != 0 ? 1 : -1,
        magnitude.array());
  }
}
