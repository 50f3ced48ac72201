package org.rootscan.gc.libc.functions;

import java.util.Arrays;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.files.Channel;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.vm.machine.Memory;

/** The memory under a stream from {@code fmemopen}. */
final class FixedBuffer implements Channel {
  private final CHeap heap;
  private final Memory memory;
  private final long address;
  private final long size;
  private final boolean own;
  private final boolean appends;
  private long position;
  private long end;

  /** Given address 0, it makes a block of its own. */
  FixedBuffer(CHeap heap, long given, long size, int flags) {
    this.heap = heap;
    this.size = size;
    memory = heap.malloc().memory();
    own = given == 0;
    FileError.EINVAL.when(!own && size < 0);
    address = own ? heap.allocate(size) : given;
    FileError.ENOMEM.when(address == 0);
    appends = (flags & OpenFile.APPEND) != 0;
    boolean truncates = (flags & OpenFile.TRUNCATE) != 0;
    memory.fill(
        address, own ? size : truncates && OpenFile.reads(flags) ? Math.min(1, size) : 0, 0);
    end = truncates ? 0 : appends ? memory.stringLength(address, size) : size;
    position = appends ? end : 0;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int count = (int) Math.max(0, Math.min(length, end - position));
    System.arraycopy(memory.readBytes(address + position, count), 0, into, offset, count);
    position += count;
    return count;
  }

  /**
   * What is written at the end is followed by a zero byte, which in a full buffer takes the last
   * place.
   */
  @Override
  public int write(byte[] from, int offset, int length) {
    position = appends ? end : position;
    int count = (int) Math.min(length, size - position);
    FileError.ENOSPC.when(count == 0);
    memory.writeBytes(address + position, Arrays.copyOfRange(from, offset, offset + count));
    position += count;
    if (position > end) {
      end = position;
      if (end < size || !appends) {
        memory.store(address + Math.min(end, size - 1), 1, 0);
      }
    }
    return count;
  }

  @Override
  public long seek(long offset, int whence) {
    long target = Channel.target(offset, whence, position, end);
    FileError.EINVAL.when(target > size);
    position = target;
    return position;
  }

  @Override
  public void close() {
    if (own) {
      heap.free(address);
    }
  }
}
