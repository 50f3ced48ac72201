package org.rootscan.gc.libc.functions;

import java.util.Arrays;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.OpenDirectory;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.gc.libc.files.OpenRegularFile;
import org.rootscan.gc.libc.files.RecordLock;

/** The calls on open descriptors. */
final class DescriptorFunctions extends FallibleFunctions {
  private static final int CHUNK = 1 << 16;

  // The commands of fcntl.
  private static final int DUPLICATE = 0;
  private static final int GET_DESCRIPTOR_FLAGS = 1;
  private static final int SET_DESCRIPTOR_FLAGS = 2;
  private static final int GET_FLAGS = 3;
  private static final int SET_FLAGS = 4;
  private static final int GET_LOCK = 5;
  private static final int SET_LOCK = 6;
  private static final int WAIT_FOR_LOCK = 7;
  private static final int DUPLICATE_CLOSED_ON_EXEC = 1030;

  // The operations of flock.
  private static final int LOCK_SHARED = 1;
  private static final int LOCK_EXCLUSIVE = 2;
  private static final int LOCK_WITHOUT_WAITING = 4;
  private static final int UNLOCK = 8;

  DescriptorFunctions() {
    super("Descriptors (unistd.h, fcntl.h, sys/file.h)", "unistd.h");
    numeric(
        "ssize_t read(int descriptor, void *to, size_t size)",
        "Reads bytes, and returns how many: 0 at the end.",
        c -> read(c, -1));
    numeric(
        "ssize_t write(int descriptor, const void *from, size_t size)",
        "Writes bytes, and returns how many.",
        DescriptorFunctions::write);
    numeric(
        "ssize_t pread(int descriptor, void *to, size_t size, off_t position)",
        "Reads at a position, without moving there.",
        c -> read(c, position(c)));
    numeric(
        "ssize_t pwrite(int descriptor, const void *from, size_t size, off_t position)",
        "Writes at a position, without moving there.",
        DescriptorFunctions::pwrite);
    numeric(
        "off_t lseek(int descriptor, off_t offset, int whence)",
        "Moves in a file, and returns the new position.",
        c -> fitting(c, c.file(0).seek(c.signed(1), c.integer(2))));
    attempt(
        "int close(int descriptor)",
        "Frees a descriptor.",
        c -> c.descriptors().close(c.integer(0)));
    numeric(
        "int dup(int descriptor)",
        "Copies a descriptor to the lowest that is free.",
        c -> c.descriptors().add(c.file(0), 0, false));
    numeric(
        "int dup2(int descriptor, int copy)",
        "Copies a descriptor to another, which is closed first.",
        c ->
            c.descriptors()
                .put(
                    c.file(0),
                    c.integer(1),
                    c.integer(0) == c.integer(1) && c.descriptors().isClosedOnExec(c.integer(0))));
    attempt(
        "int pipe(int *ends)",
        "Makes a pipe within the program. A call on it that would wait fails with EDEADLK.",
        c -> {
          int[] ends = c.descriptors().pipe();
          c.memory().store(c.word(0), Integer.BYTES, ends[0]);
          c.memory().store(c.word(0) + Integer.BYTES, Integer.BYTES, ends[1]);
        });
    attempt(
        "int ftruncate(int descriptor, off_t size)",
        "Cuts a file short, or extends it with zeros.",
        c -> {
          FileError.EINVAL.when(!OpenFile.writes(c.file(0).flags()));
          regular(c, FileError.EINVAL).resize(c.signed(1));
        });
    attempt(
        "int fsync(int descriptor)",
        "Has the host put a file on its disk.",
        c -> {
          if (!(c.file(0) instanceof OpenDirectory)) {
            regular(c, FileError.EINVAL).sync();
          }
        });
    alias("fdatasync", "fsync");
    pointer(
        "int isatty(int descriptor)",
        "1 for a standard stream that run has connected to a terminal, else 0.",
        c -> {
          FileError.ENOTTY.when(!c.file(0).isTerminal());
          return 1;
        });
    declaredIn("fcntl.h");
    numeric(
        "int fcntl(int descriptor, int command, ...)",
        "Copies a descriptor, or gets or sets its flags or a record lock.",
        DescriptorFunctions::fcntl);
    declaredIn("sys/file.h");
    attempt(
        "int flock(int descriptor, int operation)",
        "Locks a whole file against the program's other openings of it.",
        DescriptorFunctions::flock);
    declaredIn("rootscan/system.h");
    numeric(
        "int rs_ready(int descriptor)",
        "The events that poll reports for a descriptor.",
        c -> c.file(0).events());
  }

  /** Reads at a position, or given -1 where the descriptor is. */
  private static long read(LibcCall c, long position) {
    OpenFile file = c.file(0);
    FileError.EBADF.when(!OpenFile.reads(file.flags()));
    FileError.EINVAL.when(c.signed(2) < 0);
    long done = 0;
    for (boolean more = true; more; ) {
      byte[] chunk = new byte[(int) Math.min(CHUNK, c.word(2) - done)];
      int count =
          position < 0
              ? file.read(chunk, 0, chunk.length)
              : regular(c, file instanceof OpenDirectory ? FileError.EISDIR : FileError.ESPIPE)
                  .readAt(position + done, chunk, 0, chunk.length, null);
      c.memory()
          .writeBytes(
              c.word(1) + done, count == chunk.length ? chunk : Arrays.copyOf(chunk, count));
      done += count;
      more = count == CHUNK && done < c.word(2) && file.hasMore();
    }
    return done;
  }

  private static long write(LibcCall c) {
    OpenFile file = c.file(0);
    byte[] bytes = c.memory().readBytes(c.word(1), c.word(2));
    int count = file.write(bytes, 0, bytes.length);
    file.flush();
    return count;
  }

  private static long pwrite(LibcCall c) {
    long position = position(c);
    OpenRegularFile file = regular(c, FileError.ESPIPE);
    FileError.EBADF.when(!OpenFile.writes(file.flags()));
    byte[] bytes = c.memory().readBytes(c.word(1), c.word(2));
    file.writeAt(position, bytes, 0, bytes.length, null);
    return bytes.length;
  }

  private static long position(LibcCall c) {
    FileError.EINVAL.when(c.signed(3) < 0);
    return c.signed(3);
  }

  /** The first argument's file, or this error if it is another kind of thing. */
  static OpenRegularFile regular(LibcCall c, FileError otherwise) {
    if (c.file(0) instanceof OpenRegularFile file) {
      return file;
    }
    throw otherwise.exception();
  }

  private static long fcntl(LibcCall c) {
    OpenFile file = c.file(0);
    switch (c.integer(1)) {
      case DUPLICATE, DUPLICATE_CLOSED_ON_EXEC -> {
        return c.descriptors().add(file, c.integer(2), c.integer(1) != DUPLICATE);
      }
      case GET_DESCRIPTOR_FLAGS -> {
        return c.descriptors().isClosedOnExec(c.integer(0)) ? 1 : 0;
      }
      case GET_FLAGS -> {
        return file.flags();
      }
      case SET_DESCRIPTOR_FLAGS ->
          c.descriptors().setClosedOnExec(c.integer(0), (c.integer(2) & 1) != 0);
      case SET_FLAGS -> file.setFlags(c.integer(2));
      case GET_LOCK -> new LockRequest(c.memory(), c.word(2), regular(c, FileError.EBADF)).test();
      case SET_LOCK, WAIT_FOR_LOCK ->
          new LockRequest(c.memory(), c.word(2), regular(c, FileError.EBADF))
              .set(c.integer(1) == WAIT_FOR_LOCK);
      default -> throw FileError.EINVAL.exception();
    }
    return 0;
  }

  private static void flock(LibcCall c) {
    RecordLock.Type type =
        switch (c.integer(1) & ~LOCK_WITHOUT_WAITING) {
          case LOCK_SHARED -> RecordLock.Type.SHARED;
          case LOCK_EXCLUSIVE -> RecordLock.Type.EXCLUSIVE;
          case UNLOCK -> RecordLock.Type.NONE;
          default -> throw FileError.EINVAL.exception();
        };
    FileError blocked =
        (c.integer(1) & LOCK_WITHOUT_WAITING) != 0 ? FileError.EAGAIN : FileError.EDEADLK;
    blocked.when(!c.descriptors().lockWhole(c.integer(0), type));
  }
}
