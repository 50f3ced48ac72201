package org.rootscan.gc.libc.functions;

import java.util.List;
import org.rootscan.gc.libc.Streams;
import org.rootscan.gc.libc.files.BufferedStream;
import org.rootscan.gc.libc.files.Channel;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.FileException;
import org.rootscan.gc.libc.files.FileTree;
import org.rootscan.gc.libc.files.Node;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.gc.libc.files.OpenRegularFile;

/** The part of {@code stdio.h} that opens, moves and closes streams. */
final class StreamFunctions extends FallibleFunctions {
  static final String POSIX_HEADER = "rootscan/stdio-posix.h";

  private static final int NEW_FILE_MODE = 0666;

  StreamFunctions() {
    super("Streams (stdio.h)", "stdio.h");
    pointer(
        "FILE *fopen(const char *path, const char *mode)",
        "Opens a file that the sandbox holds, or returns 0.",
        c -> open(c, c.streams().reserve(), c.text(0), -1));
    pointer(
        "FILE *freopen(const char *path, const char *mode, FILE *stream)",
        "Points a stream at another file, under the same descriptor. Given no path, it changes the"
            + " mode.",
        StreamFunctions::freopen);
    function(
        "int fclose(FILE *stream)",
        "Flushes and closes a stream. Returns 0, or -1. Faults on a second close.",
        c -> {
          boolean closed = c.stream(0).close();
          c.streams().forget(c.word(0));
          return closed ? 0 : Streams.EOF;
        });
    pointer("FILE *tmpfile(void)", "Opens a new file that has no name.", StreamFunctions::tmpfile);
    numeric(
        "int fseek(FILE *stream, long offset, int whence)",
        "Moves a stream. Returns 0, or -1.",
        c -> c.stream(0).seek(c.signed(1), c.integer(2)) ? 0 : -1);
    numeric(
        "long ftell(FILE *stream)",
        "A stream's position, or -1.",
        c -> fitting(c, c.stream(0).position()));
    attempt(
        "void rewind(FILE *stream)",
        "Moves a stream to its start, and clears what feof and ferror report.",
        c -> {
          c.stream(0).flush();
          c.stream(0).clear();
          c.stream(0).seek(0, Channel.FROM_START);
        });
    numeric(
        "int setvbuf(FILE *stream, char *buffer, int mode, size_t size)",
        "Says when a stream is flushed. The buffer is not used.",
        c -> {
          FileError.EINVAL.when(
              c.integer(2) < 0 || c.integer(2) >= BufferedStream.Buffering.values().length);
          return c.stream(0)
                  .setBuffering(List.of(BufferedStream.Buffering.values()).get(c.integer(2)))
              ? 0
              : Streams.EOF;
        });
    procedure(
        "void setbuf(FILE *stream, char *buffer)",
        "Has a stream buffered, or given 0 unbuffered.",
        c ->
            c.stream(0)
                .setBuffering(
                    c.word(1) == 0
                        ? BufferedStream.Buffering.NONE
                        : BufferedStream.Buffering.FULL));
    declaredIn(POSIX_HEADER);
    alias("fseeko", "fseek");
    alias("ftello", "ftell");
    pointer(
        "FILE *fdopen(int descriptor, const char *mode)",
        "A stream on an open descriptor, or 0.",
        StreamFunctions::fdopen);
    numeric(
        "int fileno(FILE *stream)",
        "A stream's descriptor, or -1.",
        c -> {
          FileError.EBADF.when(c.stream(0).descriptor() < 0);
          return c.stream(0).descriptor();
        });
    alias("fileno_unlocked", "fileno");
    pointer(
        "FILE *fmemopen(void *buffer, size_t size, const char *mode)",
        "A stream on a buffer, or given 0 on a new one.",
        StreamFunctions::fmemopen);
    pointer(
        "FILE *open_memstream(char **text, size_t *length)",
        "A stream that writes to a growing block from malloc. Each flush stores the block and its"
            + " length.",
        c ->
            attached(
                c, new GrowingBuffer(c.libc().heap(), c.word(0), c.word(1)), OpenFile.WRITE_ONLY));
  }

  /**
   * Opens a stream in the mode of the second argument, under a given descriptor or with -1 under
   * any.
   */
  private static long open(LibcCall c, long stream, String path, int wanted) {
    try {
      int flags = BufferedStream.flagsOf(c.text(1));
      int descriptor = c.files().open(FileTree.HERE, path, flags, NEW_FILE_MODE);
      if (wanted >= 0 && wanted != descriptor) {
        c.descriptors()
            .put(c.descriptors().get(descriptor), wanted, (flags & OpenFile.CLOSE_ON_EXEC) != 0);
        c.descriptors().close(descriptor);
        descriptor = wanted;
      }
      return start(c, stream, descriptor, flags);
    } catch (FileException e) {
      if (wanted < 0) {
        c.streams().forget(stream);
      }
      throw e;
    }
  }

  /** As in glibc, a stream that only appends starts at the end. */
  private static long start(LibcCall c, long stream, int descriptor, int flags) {
    if ((flags & OpenFile.APPEND) != 0
        && !OpenFile.reads(flags)
        && c.descriptors().get(descriptor) instanceof OpenRegularFile file) {
      file.seek(0, Channel.FROM_END);
    }
    c.streams().attach(stream, descriptor, flags);
    return stream;
  }

  private static long freopen(LibcCall c) {
    BufferedStream old = c.stream(2);
    old.flush();
    if (old.descriptor() < 0) {
      FileError.EBADF.when(c.word(0) == 0);
      old.close();
      return open(c, c.word(2), c.text(0), -1);
    }
    try {
      return c.word(0) != 0
          ? open(c, c.word(2), c.text(0), old.descriptor())
          : changeMode(c, old.descriptor());
    } catch (FileException e) {
      // Programs close a stream that could not be reopened, though C says that it is closed.
      old.close();
      c.streams().attach(c.word(2), -1, OpenFile.READ_WRITE);
      throw e;
    }
  }

  private static long changeMode(LibcCall c, int descriptor) {
    int flags = BufferedStream.flagsOf(c.text(1));
    OpenFile file = c.descriptors().get(descriptor);
    FileError.EBADF.when(!allows(file, flags));
    file.setFlags(flags);
    if (file instanceof OpenRegularFile regular) {
      if ((flags & OpenFile.TRUNCATE) != 0) {
        regular.resize(0);
      }
      regular.seek(0, Channel.FROM_START);
    }
    return start(c, c.word(2), descriptor, flags);
  }

  private static long fdopen(LibcCall c) {
    int flags = BufferedStream.flagsOf(c.text(1));
    OpenFile file = c.descriptors().get(c.integer(0));
    FileError.EINVAL.when(!allows(file, flags));
    file.setFlags(file.flags() | (flags & OpenFile.APPEND));
    return start(c, c.streams().reserve(), c.integer(0), flags);
  }

  private static boolean allows(OpenFile file, int flags) {
    return (!OpenFile.reads(flags) || OpenFile.reads(file.flags()))
        && (!OpenFile.writes(flags) || OpenFile.writes(file.flags()));
  }

  private static long tmpfile(LibcCall c) {
    String path = c.files().unusedName("/tmp/tmpf");
    int descriptor =
        c.files()
            .open(
                FileTree.HERE,
                path,
                OpenFile.READ_WRITE | OpenFile.CREATE | OpenFile.EXCLUSIVE,
                Node.READ | Node.WRITE);
    c.files().unlink(FileTree.HERE, path);
    return start(c, c.streams().reserve(), descriptor, OpenFile.READ_WRITE);
  }

  private static long fmemopen(LibcCall c) {
    int flags = BufferedStream.flagsOf(c.text(2));
    return attached(c, new FixedBuffer(c.libc().heap(), c.word(0), c.word(1), flags), flags);
  }

  private static long attached(LibcCall c, Channel channel, int flags) {
    long stream = c.streams().reserve();
    c.streams().attach(stream, channel, flags);
    return stream;
  }
}
