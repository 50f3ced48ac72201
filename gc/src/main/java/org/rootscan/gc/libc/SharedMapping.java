package org.rootscan.gc.libc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.gc.libc.files.OpenRegularFile;
import org.rootscan.gc.libc.files.RegularFile;
import org.rootscan.vm.machine.Memory;

/**
 * Pages that share a file. They are a copy, whose changes are found by comparing it with what it
 * last held, and are written whenever the file is used in another way.
 */
final class SharedMapping implements RegularFile.View {
  private static final int CHUNK = 1 << 16;

  private final Memory memory;
  private final long start;
  private final long end;
  private final OpenRegularFile file;
  private final long offset;

  /**
   * What the pages held when they last agreed with the file. Empty if the file cannot be written.
   */
  private final byte[] agreed;

  /** The pages must agree with the file. It stays open while they are mapped. */
  SharedMapping(Memory memory, long start, long end, OpenRegularFile file, long offset) {
    this.memory = memory;
    this.start = start;
    this.end = end;
    this.file = file;
    this.offset = offset;
    agreed = memory.readBytes(start, OpenFile.writes(file.flags()) ? end - start : 0);
    file.hold();
    file.addView(this);
  }

  /** Copies from a file to memory, with zeros for what is past its end. */
  static void copy(
      OpenRegularFile file,
      long position,
      Memory memory,
      long address,
      long length,
      RegularFile.@Nullable View asker) {
    for (long done = 0; done < length; done += CHUNK) {
      byte[] chunk = new byte[(int) Math.min(CHUNK, length - done)];
      file.readAt(position + done, chunk, 0, chunk.length, asker);
      memory.writeBytes(address + done, chunk);
    }
  }

  boolean overlaps(long from, long to) {
    return from < end && start < to;
  }

  boolean isWritable() {
    return agreed.length > 0;
  }

  /** Ends it, and returns the mappings that are left outside a range. */
  List<SharedMapping> without(long from, long to) {
    saveAll();
    List<SharedMapping> left = new ArrayList<>();
    if (start < from) {
      left.add(new SharedMapping(memory, start, from, file, offset));
    }
    if (to < end) {
      left.add(new SharedMapping(memory, to, end, file, offset + (to - start)));
    }
    file.removeView(this);
    file.close();
    return left;
  }

  void saveAll() {
    save(offset, end - start);
  }

  @Override
  public void save(long position, long length) {
    if (!isWritable() || position >= offset + agreed.length || position + length <= offset) {
      return;
    }
    int at = (int) Math.max(0, position - offset);
    int stop =
        (int)
            Math.max(
                at, Math.min(agreed.length, Math.min(position + length, file.size()) - offset));
    byte[] bytes = memory.bytes();
    int base = memory.offsetOf(start, agreed.length);
    while (at < stop) {
      int same = Arrays.mismatch(bytes, base + at, base + stop, agreed, at, stop);
      if (same < 0) {
        return;
      }
      // One write for each page, from its first change to its last.
      int first = at + same;
      at = Math.min(stop, (first | (Mappings.PAGE - 1)) + 1);
      int last = at - 1;
      while (bytes[base + last] == agreed[last]) {
        last--;
      }
      System.arraycopy(bytes, base + first, agreed, first, last + 1 - first);
      file.writeAt(offset + first, agreed, first, last + 1 - first, this);
    }
  }

  @Override
  public void load(long position, long length) {
    long from = Math.max(0, position - offset);
    long count = Math.min(end - start, position + length - offset) - from;
    if (count > 0) {
      copy(file, offset + from, memory, start + from, count, this);
      if (isWritable()) {
        System.arraycopy(
            memory.bytes(), memory.offsetOf(start + from, count), agreed, (int) from, (int) count);
      }
    }
  }
}
