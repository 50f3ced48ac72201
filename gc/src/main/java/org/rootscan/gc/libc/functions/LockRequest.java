package org.rootscan.gc.libc.functions;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.rootscan.gc.libc.files.Channel;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.OpenRegularFile;
import org.rootscan.gc.libc.files.RecordLock;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.machine.Memory;

/** A {@code struct flock} in the program's memory, and the file that it is about. */
record LockRequest(Memory memory, long address, OpenRegularFile file) {
  // The offsets of its members. The length follows the start, which is a word.
  private static final int TYPE = 0;
  private static final int WHENCE = 2;
  private static final int PROCESS = 4;
  private static final int START = 8;

  private static final long RETRY_NANOSECONDS = 5_000_000;

  /** Only another process can be in the way, so waiting is done on the host. */
  void set(boolean wait) {
    RecordLock lock = lock();
    while (!file.lock(lock)) {
      FileError.EAGAIN.when(!wait);
      LockSupport.parkNanos(RETRY_NANOSECONDS);
    }
  }

  /**
   * Java tells only that a lock is in the way. So the range is left as it was, and the process is
   * 0.
   */
  void test() {
    RecordLock lock = lock();
    FileError.EINVAL.when(lock.type() == RecordLock.Type.NONE);
    RecordLock.Type found = RecordLock.Type.NONE;
    if (file.isBlocked(lock)) {
      boolean exclusive =
          file.isBlocked(new RecordLock(RecordLock.Type.SHARED, lock.from(), lock.to()));
      found = exclusive ? RecordLock.Type.EXCLUSIVE : RecordLock.Type.SHARED;
      memory.store(address + PROCESS, Integer.BYTES, 0);
    }
    memory.store(address + TYPE, Short.BYTES, List.of(RecordLock.Type.values()).indexOf(found));
  }

  private RecordLock lock() {
    int type = (int) memory.load(address + TYPE, Short.BYTES);
    FileError.EINVAL.when(type >= RecordLock.Type.values().length);
    int whence = (int) memory.load(address + WHENCE, Short.BYTES);
    long start =
        Channel.target(
            signed(START),
            whence,
            file.seek(0, Channel.FROM_HERE),
            whence == Channel.FROM_END ? file.size() : 0);
    long length = signed(START + memory.wordSize());
    FileError.EOVERFLOW.when(length > Long.MAX_VALUE - start);
    FileError.EINVAL.when(start + length < 0);
    long other = length == 0 ? Long.MAX_VALUE : start + length;
    return new RecordLock(
        List.of(RecordLock.Type.values()).get(type),
        Math.min(start, other),
        Math.max(start, other));
  }

  private long signed(int offset) {
    return Arithmetic.signed(memory.word(address + offset), memory.spec().unusedBits());
  }
}
