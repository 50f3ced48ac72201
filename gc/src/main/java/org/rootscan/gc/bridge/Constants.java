package org.rootscan.gc.bridge;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.vm.machine.Memory;

/**
 * What Ruby has given the guest to keep for ever: encodings, C strings, and results that never
 * change.
 */
final class Constants {
  private static final int MOST_RESULTS = 100_000;

  // An rb_encoding is four ints, of which the first is its index, and its name.
  private static final int NAME = 16;

  private final Malloc malloc;
  private final Memory memory;
  private final Map<Long, Long> encodings = new HashMap<>();
  private final Map<ByteBuffer, Long> texts = new HashMap<>();
  private final Map<ByteBuffer, Long> results = new HashMap<>();

  private Map<ByteBuffer, Long> recent = new HashMap<>();

  Constants(Libc libc) {
    malloc = libc.heap().malloc();
    memory = malloc.memory();
  }

  long text(byte[] bytes) {
    return texts.computeIfAbsent(
        ByteBuffer.wrap(bytes),
        unused -> {
          long copy = Mirrors.allocated(malloc.allocate(bytes.length + 1L));
          memory.writeBytes(copy, Arrays.copyOf(bytes, bytes.length + 1));
          return copy;
        });
  }

  long indexOf(long encoding) {
    return encoding == 0 ? -1 : (int) memory.load(encoding, Integer.BYTES);
  }

  long takeEncoding(Incoming in) {
    long index = in.take();
    if (index < 0) {
      return 0;
    }
    long[] fields = {index, in.take(), in.take(), in.take()};
    long name = text(in.takeBytes());
    long encoding =
        encodings.computeIfAbsent(
            index, unused -> Mirrors.allocated(malloc.allocate(NAME + Long.BYTES)));
    for (int i = 0; i < fields.length; i++) {
      memory.store(encoding + (long) i * Integer.BYTES, Integer.BYTES, fields[i]);
    }
    memory.setWord(encoding + NAME, name);
    return encoding;
  }

  @Nullable Long resultOf(ByteBuffer call) {
    return results.get(call);
  }

  /** Of a call whose answer lasts until Ruby code runs. */
  @Nullable Long recentResultOf(ByteBuffer call) {
    return recent.get(call);
  }

  void rememberForNow(ByteBuffer call, long result) {
    recent.put(call, result);
  }

  /** Ruby code may have run, or mirrors may have gone. */
  void forgetRecent() {
    if (!recent.isEmpty()) {
      recent = new HashMap<>();
    }
  }

  void remember(ByteBuffer call, long result) {
    if (results.size() == MOST_RESULTS) {
      results.clear();
    }
    results.put(call, result);
  }
}
