package org.rootscan.vm.machine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.rootscan.vm.config.Quantity.hex;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;

/**
 * All of a machine's memory: one array that starts at the base address and grows on demand.
 *
 * <p>Methods that take an address check it as an instruction would, and fault. Those that take an
 * offset are for hot loops that have checked a whole range already.
 */
public final class Memory {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int PAGE = 4096;
  private static final int LARGE = 128 << 20;

  private final MachineSpec spec;
  private final long base;
  private final int wordSize;
  private final boolean bigEndian;
  private final int writableFrom;

  /** Low address bits that must be zero, for an access that is at least this large. */
  private final int alignmentMask;

  /** The same, for a word. */
  private final int wordAlignmentMask;

  private byte[] bytes;
  private @Nullable Watcher watcher;
  private @Nullable Forbidden forbidden;

  private record Forbidden(long from, long to, Function<String, Fault> fault) {
    boolean covers(long address) {
      return address >= from && address < to;
    }
  }

  Memory(MachineSpec spec, MemoryMap map) {
    this.spec = spec;
    base = spec.base();
    wordSize = spec.wordSize();
    bigEndian = spec.bigEndian();
    alignmentMask = spec.alignmentOf(Long.BYTES) - 1;
    wordAlignmentMask = (wordSize - 1) & alignmentMask;
    writableFrom = (int) (map.writable() - base);
    bytes = new byte[(int) Math.min(spec.memorySize(), map.free() - base + (1 << 20))];
  }

  /** Reads 1, 2, 4 or 8 bytes, zero-extended. */
  public static long read(byte[] bytes, int offset, int size, boolean bigEndian) {
    return switch (size) {
      case 8 -> read8(bytes, offset, bigEndian);
      case 4 -> read4(bytes, offset, bigEndian);
      case 2 -> read2(bytes, offset, bigEndian);
      default -> bytes[offset] & 0xffL;
    };
  }

  /** Writes the low 1, 2, 4 or 8 bytes of a value. */
  public static void write(byte[] bytes, int offset, int size, boolean bigEndian, long value) {
    switch (size) {
      case 8 -> write8(bytes, offset, bigEndian, value);
      case 4 -> write4(bytes, offset, bigEndian, value);
      case 2 -> write2(bytes, offset, bigEndian, value);
      default -> bytes[offset] = (byte) value;
    }
  }

  // One method for each size: the JIT always inlines methods this small.

  public static long read8(byte[] bytes, int offset, boolean bigEndian) {
    long value = (long) LONGS.get(bytes, offset);
    return bigEndian ? Long.reverseBytes(value) : value;
  }

  public static long read4(byte[] bytes, int offset, boolean bigEndian) {
    int value = (int) INTS.get(bytes, offset);
    return (bigEndian ? Integer.reverseBytes(value) : value) & 0xffffffffL;
  }

  public static long read2(byte[] bytes, int offset, boolean bigEndian) {
    short value = (short) SHORTS.get(bytes, offset);
    return (bigEndian ? Short.reverseBytes(value) : value) & 0xffffL;
  }

  public static void write8(byte[] bytes, int offset, boolean bigEndian, long value) {
    LONGS.set(bytes, offset, bigEndian ? Long.reverseBytes(value) : value);
  }

  public static void write4(byte[] bytes, int offset, boolean bigEndian, long value) {
    INTS.set(bytes, offset, bigEndian ? Integer.reverseBytes((int) value) : (int) value);
  }

  public static void write2(byte[] bytes, int offset, boolean bigEndian, long value) {
    SHORTS.set(bytes, offset, bigEndian ? Short.reverseBytes((short) value) : (short) value);
  }

  public MachineSpec spec() {
    return spec;
  }

  public long base() {
    return base;
  }

  public int wordSize() {
    return wordSize;
  }

  /** The address after the last one that exists so far. */
  public long end() {
    return base + bytes.length;
  }

  /** The array itself. It is replaced when memory grows. */
  public byte[] bytes() {
    return bytes;
  }

  public long load(long address, int size) {
    int offset = aligned(address, size, 0);
    if (watcher != null) {
      watcher.loaded(address, size);
    }
    return read(bytes, offset, size, bigEndian);
  }

  public void store(long address, int size, long value) {
    write(bytes, aligned(address, size, writableFrom), size, bigEndian, value);
    if (watcher != null) {
      watcher.stored(address, size, value);
    }
  }

  public long word(long address) {
    int offset = words(address, 1, 0);
    if (watcher != null) {
      watcher.loaded(address, wordSize);
    }
    return wordAt(offset);
  }

  public void setWord(long address, long value) {
    setWordAt(words(address, 1, writableFrom), value);
    if (watcher != null) {
      watcher.stored(address, wordSize, value);
    }
  }

  /**
   * As {@link #setWord}, where {@link #writableWords} has checked the address and given its offset.
   */
  public void setCheckedWord(long address, int offset, long value) {
    setWordAt(offset, value);
    if (watcher != null) {
      watcher.stored(address, wordSize, value);
    }
  }

  /**
   * Gives a range outside memory a fault of its own, which is made from a description of the
   * access.
   */
  public void forbid(long from, long to, Function<String, Fault> fault) {
    forbidden = new Forbidden(from, to, fault);
  }

  /** The fault that a read gets in that range; null for an address that is not in it. */
  public @Nullable Fault faultIfForbidden(long address, long length) {
    return forbidden != null && forbidden.covers(address) ? outside(address, length, 0) : null;
  }

  public void watch(Watcher newWatcher) {
    watcher = newWatcher;
  }

  /**
   * Tells the watcher that registers, by their index in the file, have been written at an offset.
   */
  void noteSaved(int register, int offset, int count) {
    for (int i = 0; watcher != null && i < count; i++) {
      watcher.saved(register + i, base + offset + (long) i * wordSize);
    }
  }

  void noteRestored(int register, int offset, int count, boolean spent) {
    for (int i = 0; watcher != null && i < count; i++) {
      watcher.restored(register + i, base + offset + (long) i * wordSize, spent);
    }
  }

  private void noteCopied(long to, long from, long length) {
    if (watcher != null) {
      watcher.copied(to, from, length);
    }
  }

  /** The word at an offset, at any alignment. */
  public long wordAt(int offset) {
    return wordSize == 8 ? read8(bytes, offset, bigEndian) : read4(bytes, offset, bigEndian);
  }

  public void setWordAt(int offset, long value) {
    if (wordSize == 8) {
      write8(bytes, offset, bigEndian, value);
    } else {
      write4(bytes, offset, bigEndian, value);
    }
  }

  /** Copies words from an array to an offset. */
  public void setWordsAt(int offset, long[] words, int from, int count) {
    byte[] target = bytes;
    boolean swap = bigEndian;
    if (wordSize == 8) {
      for (int i = 0; i < count; i++) {
        write8(target, offset + 8 * i, swap, words[from + i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        write4(target, offset + 4 * i, swap, words[from + i]);
      }
    }
  }

  /** Copies words from an offset to an array. */
  public void wordsAt(int offset, long[] words, int to, int count) {
    byte[] source = bytes;
    boolean swap = bigEndian;
    if (wordSize == 8) {
      for (int i = 0; i < count; i++) {
        words[to + i] = read8(source, offset + 8 * i, swap);
      }
    } else {
      for (int i = 0; i < count; i++) {
        words[to + i] = read4(source, offset + 4 * i, swap);
      }
    }
  }

  public boolean contains(long address, long length) {
    return length >= 0 && address >= base && address - base <= bytes.length - length;
  }

  /** Checks that a range can be read, and returns its offset. */
  public int offsetOf(long address, long length) {
    return range(address, length, 0);
  }

  /** Checks at once that a run of words can be read, and returns its offset. */
  public int readableWords(long address, long count) {
    return words(address, count, 0);
  }

  /** Checks at once that a run of words can be written, and returns its offset. */
  public int writableWords(long address, long count) {
    return words(address, count, writableFrom);
  }

  private int words(long address, long count, int lowest) {
    long offset = address - base;
    if (offset < lowest || offset > bytes.length - count * wordSize) {
      throw outside(address, count * wordSize, lowest);
    }
    if (((int) offset & wordAlignmentMask) != 0) {
      throw misaligned(address, wordSize, lowest);
    }
    return (int) offset;
  }

  public byte[] readBytes(long address, long length) {
    int from = offsetOf(address, length);
    return Arrays.copyOfRange(bytes, from, from + (int) length);
  }

  public void writeBytes(long address, byte[] source) {
    System.arraycopy(source, 0, bytes, range(address, source.length, writableFrom), source.length);
    noteCopied(address, 0, source.length);
  }

  /** Copies like {@code memmove}. */
  public void copy(long to, long from, long length) {
    System.arraycopy(
        bytes, offsetOf(from, length), bytes, range(to, length, writableFrom), (int) length);
    noteCopied(to, from, length);
  }

  public void fill(long address, long length, int value) {
    int from = range(address, length, writableFrom);
    Arrays.fill(bytes, from, from + (int) length, (byte) value);
    noteCopied(address, 0, length);
  }

  /** The bytes before the first zero byte, but no more than the limit. */
  public long stringLength(long address, long limit) {
    long length = 0;
    while (length < limit && load(address + length, 1) != 0) {
      length++;
    }
    return length;
  }

  /** A zero-terminated string, with one char for each byte. */
  public String string(long address) {
    return new String(readBytes(address, stringLength(address, Long.MAX_VALUE)), ISO_8859_1);
  }

  /** Makes memory reach an address, or returns false if {@code memory=} does not allow it. */
  public boolean growTo(long end) {
    long needed = end - base;
    if (needed < 0 || needed > spec.memorySize()) {
      return false;
    }
    if (needed > bytes.length) {
      long step = bytes.length / (bytes.length < LARGE ? 2 : 4);
      long length = (Math.max(needed, bytes.length + step) + PAGE - 1) & -PAGE;
      // Growing holds two copies for a moment, so the last step starts from half the most.
      length = length > Machines.MOST_MEMORY / 2 ? spec.memorySize() : length;
      bytes = Arrays.copyOf(bytes, (int) Math.min(length, spec.memorySize()));
    }
    return true;
  }

  private int aligned(long address, int size, int lowest) {
    long offset = address - base;
    if (offset < lowest || offset > bytes.length - size) {
      throw outside(address, size, lowest);
    }
    if (((int) offset & (size - 1) & alignmentMask) != 0) {
      throw misaligned(address, size, lowest);
    }
    return (int) offset;
  }

  private int range(long address, long length, int lowest) {
    if (length == 0) {
      return 0;
    }
    if (!contains(address, length) || address - base < lowest) {
      throw outside(address, length, lowest);
    }
    if (watcher != null) {
      watcher.touching(address, length, lowest != 0);
    }
    return (int) (address - base);
  }

  private Fault misaligned(long address, int size, int lowest) {
    return MachineFault.MISALIGNED_ACCESS.because(
        access(address, size, lowest)
            + " is misaligned: this machine needs a multiple of "
            + spec.alignmentOf(size));
  }

  private Fault outside(long address, long length, int lowest) {
    String access = access(address, length, lowest);
    if (forbidden != null && forbidden.covers(address)) {
      return forbidden.fault().apply(access);
    }
    if (contains(address, length)) {
      return MachineFault.READ_ONLY.because(
          access + " is into code or .rodata; put variables in .data or .bss");
    }
    return MachineFault.BAD_ADDRESS.because(
        address >= 0 && address < PAGE
            ? access + " is through a null pointer or a small integer"
            : access + " is outside memory, which runs from " + hex(base) + " to " + hex(end()));
  }

  private static String access(long address, long length, int lowest) {
    return "the "
        + Long.toUnsignedString(length)
        + (lowest == 0 ? "-byte read at " : "-byte write at ")
        + hex(address);
  }
}
