package org.rootscan.gc.libc.functions;

import java.util.Arrays;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.files.Channel;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Memory;

/** The block under a stream from {@code open_memstream}, which is the program's to free. */
final class GrowingBuffer implements Channel {
  private final CHeap heap;
  private final Memory memory;
  private final long textPointer;
  private final long lengthPointer;
  private long block;
  private long capacity;
  private long position;
  private long end;

  /** Takes the addresses at which a flush stores the block and the length. */
  GrowingBuffer(CHeap heap, long textPointer, long lengthPointer) {
    this.heap = heap;
    this.textPointer = textPointer;
    this.lengthPointer = lengthPointer;
    memory = heap.malloc().memory();
    reach(0);
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    throw FileError.EBADF.exception();
  }

  @Override
  public int write(byte[] from, int offset, int length) {
    reach(position + length);
    memory.writeBytes(block + position, Arrays.copyOfRange(from, offset, offset + length));
    position += length;
    return length;
  }

  @Override
  public long seek(long offset, int whence) {
    long target = Channel.target(offset, whence, position, end);
    reach(target);
    position = target;
    return position;
  }

  @Override
  public void flush() {
    memory.setWord(textPointer, block);
    memory.setWord(lengthPointer, position);
  }

  @Override
  public void close() {
    memory.store(block + position, 1, 0);
  }

  /** Makes the text at least so long, with zeros in what is new and after it. */
  private void reach(long length) {
    FileError.ENOMEM.when(length > Machines.MOST_MEMORY);
    if (length >= capacity) {
      long larger = Math.max(length + 1, 2 * capacity);
      long moved = heap.reallocate(block, larger);
      FileError.ENOMEM.when(moved == 0);
      memory.fill(moved + capacity, larger - capacity, 0);
      block = moved;
      capacity = larger;
    }
    end = Math.max(end, length);
  }
}
