package org.rootscan.vm.translator;

import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.machine.Memory;

/**
 * How translated code reads and writes the memory's array, once {@link Accesses} has tested an
 * address.
 *
 * <p>HotSpot inlines almost nothing into a large method, but it always knows the JDK's own {@code
 * Unsafe}. The jar's manifest asks for that. Where the JVM has not granted it, the methods here
 * stand in, and regions are kept small enough to inline them.
 */
final class RawMemory {
  private static final String UNSAFE_NAME = "jdk/internal/misc/Unsafe";

  /** Null if it has not been granted. */
  static final @Nullable Object UNSAFE = findUnsafe();

  /** The offset of an array's first byte. */
  static final long FIRST_BYTE = UNSAFE == null ? 0 : firstByte(UNSAFE);

  static final ByteOrder ORDER = UNSAFE == null ? ByteOrder.LITTLE_ENDIAN : ByteOrder.nativeOrder();

  private RawMemory() {}

  /** Other processors may trap where an access is not aligned. */
  private static @Nullable Object findUnsafe() {
    try {
      return List.of("amd64", "x86_64", "aarch64").contains(System.getProperty("os.arch"))
          ? Class.forName(UNSAFE_NAME.replace('/', '.')).getMethod("getUnsafe").invoke(null)
          : null;
    } catch (ReflectiveOperationException notExported) {
      return null;
    }
  }

  private static long firstByte(Object unsafe) {
    try {
      return ((Number) unsafe.getClass().getField("ARRAY_BYTE_BASE_OFFSET").get(null)).longValue();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM's Unsafe is unlike the others", e);
    }
  }

  /** The internal name of the type of {@link #UNSAFE}. */
  static String typeName() {
    return UNSAFE == null ? "java/lang/Object" : UNSAFE_NAME;
  }

  static void emitReceiver(Emitter e) {
    if (UNSAFE != null) {
      e.local(Opcodes.ALOAD, Emitter.UNSAFE);
    }
  }

  /** Takes the receiver, the array, an offset, and for a write the value. */
  static void emitAccess(Emitter e, int size, boolean write) {
    int index = Integer.numberOfTrailingZeros(size);
    String name = (write ? "put" : "get") + List.of("Byte", "Short", "Int", "Long").get(index);
    char type = "BSIJ".charAt(index);
    String rest = write ? "J" + type + ")V" : "J)" + type;
    if (UNSAFE == null) {
      e.callStatic(RawMemory.class, name, "([B" + rest);
    } else {
      e.call(Opcodes.INVOKEVIRTUAL, UNSAFE_NAME, name, "(Ljava/lang/Object;" + rest);
    }
  }

  static byte getByte(byte[] bytes, long offset) {
    return bytes[(int) offset];
  }

  static short getShort(byte[] bytes, long offset) {
    return (short) Memory.read2(bytes, (int) offset, false);
  }

  static int getInt(byte[] bytes, long offset) {
    return (int) Memory.read4(bytes, (int) offset, false);
  }

  static long getLong(byte[] bytes, long offset) {
    return Memory.read8(bytes, (int) offset, false);
  }

  static void putByte(byte[] bytes, long offset, byte value) {
    bytes[(int) offset] = value;
  }

  static void putShort(byte[] bytes, long offset, short value) {
    Memory.write2(bytes, (int) offset, false, value);
  }

  static void putInt(byte[] bytes, long offset, int value) {
    Memory.write4(bytes, (int) offset, false, value);
  }

  static void putLong(byte[] bytes, long offset, long value) {
    Memory.write8(bytes, (int) offset, false, value);
  }
}
