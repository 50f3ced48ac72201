package org.rootscan.gc.libc.functions;

import java.util.Arrays;
import java.util.List;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Errno;
import org.rootscan.gc.libc.Streams;
import org.rootscan.gc.libc.files.BufferedStream;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.format.GuestText;
import org.rootscan.gc.libc.format.Scanf;

/** The part of {@code stdio.h} that reads. */
final class InputFunctions extends FallibleFunctions {
  private static final int CHUNK = 1 << 16;

  /** The size of the first block that {@code getline} makes, as in glibc. */
  private static final int FIRST_LINE = 120;

  InputFunctions() {
    super("Input (stdio.h)", "stdio.h");
    function("int fgetc(FILE *stream)", "The next byte, or -1.", c -> c.stream(0).read());
    alias("getc", "fgetc");
    function(
        "int ungetc(int byte, FILE *stream)",
        "Puts a byte back.",
        c -> c.stream(1).unread(c.integer(0)));
    function(
        "char *fgets(char *to, int size, FILE *stream)",
        "Reads a line, or what fits. Returns 0 at the end.",
        InputFunctions::fgets);
    function(
        "size_t fread(void *to, size_t size, size_t count, FILE *stream)",
        "Reads items, and returns how many.",
        InputFunctions::fread);
    function(
        "int feof(FILE *stream)",
        "1 once a read has met the end, else 0.",
        c -> c.stream(0).hasEnded() ? 1 : 0);
    function(
        "int ferror(FILE *stream)",
        "1 once a read or a write has failed, else 0.",
        c -> c.stream(0).hasFailed() ? 1 : 0);
    procedure(
        "void clearerr(FILE *stream)",
        "Clears what feof and ferror report.",
        c -> c.stream(0).clear());
    function(
        "[[scanf]] int scanf(const char *format, ...)",
        "As in C.",
        c -> scanStream(c, Streams.IN, 0, c.rest(1)));
    function(
        "[[scanf]] int fscanf(FILE *stream, const char *format, ...)",
        "scanf from a stream.",
        c -> scanStream(c, c.word(0), 1, c.rest(2)));
    function(
        "[[scanf]] int sscanf(const char *text, const char *format, ...)",
        "scanf from memory.",
        c -> scanText(c, c.rest(2)));
    function(
        "[[scanf]] int vscanf(const char *format, va_list arguments)",
        "scanf with a va_list.",
        c -> scanStream(c, Streams.IN, 0, c.list(1)));
    function(
        "[[scanf]] int vfscanf(FILE *stream, const char *format, va_list arguments)",
        "fscanf with a va_list.",
        c -> scanStream(c, c.word(0), 1, c.list(2)));
    function(
        "[[scanf]] int vsscanf(const char *text, const char *format, va_list arguments)",
        "sscanf with a va_list.",
        c -> scanText(c, c.list(2)));
    declaredIn(StreamFunctions.POSIX_HEADER);
    numeric(
        "ssize_t getdelim(char **line, size_t *size, int delimiter, FILE *stream)",
        "Reads up to a delimiter into a block from malloc, which it makes or enlarges. Returns the"
            + " length, or -1 at the end.",
        c -> getdelim(c, c.integer(2) & 0xff, c.stream(3)));
    numeric(
        "ssize_t getline(char **line, size_t *size, FILE *stream)",
        "getdelim up to a newline.",
        c -> getdelim(c, '\n', c.stream(2)));
    for (String name : List.of("getc", "fgetc", "fgets", "fread", "feof", "ferror", "clearerr")) {
      alias(name + "_unlocked", name);
    }
  }

  private static long fgets(LibcCall c) {
    long length = 0;
    for (boolean more = true; more; ) {
      byte[] part = c.stream(2).readUntil('\n', Math.min(CHUNK, c.integer(1) - 1L - length));
      c.memory().writeBytes(c.word(0) + length, part);
      length += part.length;
      more = goesOn(part, '\n');
    }
    if (length == 0 && c.integer(1) != 1) {
      return 0;
    }
    c.memory().store(c.word(0) + length, 1, 0);
    return c.word(0);
  }

  private static long fread(LibcCall c) {
    long product = CHeap.product(c.word(1), c.word(2));
    long wanted = product < 0 ? Long.MAX_VALUE : product;
    long done = 0;
    for (boolean more = wanted > 0; more; ) {
      byte[] chunk = new byte[(int) Math.min(CHUNK, wanted - done)];
      int count = c.stream(3).read(chunk, chunk.length);
      c.memory()
          .writeBytes(
              c.word(0) + done, count == chunk.length ? chunk : Arrays.copyOf(chunk, count));
      done += count;
      more = count == chunk.length && done < wanted;
    }
    return done == 0 ? 0 : Long.divideUnsigned(done, c.word(1));
  }

  private static long getdelim(LibcCall c, int delimiter, BufferedStream stream) {
    FileError.EINVAL.when(c.word(0) == 0 || c.word(1) == 0);
    long block = room(c, 1);
    long length = 0;
    for (boolean more = true; more; ) {
      byte[] part = stream.readUntil(delimiter, CHUNK);
      block = room(c, length + part.length + 1);
      c.memory().writeBytes(block + length, part);
      length += part.length;
      more = goesOn(part, delimiter);
    }
    if (length == 0) {
      return Streams.EOF;
    }
    c.memory().store(block + length, 1, 0);
    return length;
  }

  /** A line is read in parts, so that an endless one cannot fill the host's memory. */
  private static boolean goesOn(byte[] part, int delimiter) {
    return part.length == CHUNK && part[CHUNK - 1] != (byte) delimiter;
  }

  /** The block of {@code getdelim}, made to hold so many bytes. */
  private static long room(LibcCall c, long bytes) {
    long block = c.memory().word(c.word(0));
    long size = block == 0 ? 0 : c.memory().word(c.word(1));
    if (Long.compareUnsigned(size, bytes) < 0) {
      size = Math.max(bytes, Math.max(FIRST_LINE, 2 * size));
      block = c.libc().heap().reallocate(block, size);
      FileError.ENOMEM.when(block == 0);
      c.memory().setWord(c.word(0), block);
      c.memory().setWord(c.word(1), size);
    }
    return block;
  }

  private static long scanStream(LibcCall c, long file, int format, Varargs targets) {
    BufferedStream stream = c.streams().get(file);
    Scanf scanf = new Scanf(c.memory(), stream::read, targets, c);
    int assigned = scan(c, scanf, format);
    stream.unread(scanf.leftOver());
    return assigned;
  }

  private static long scanText(LibcCall c, Varargs targets) {
    return scan(
        c, new Scanf(c.memory(), new GuestText(c.memory(), c.word(0))::read, targets, c), 1);
  }

  private static int scan(LibcCall c, Scanf scanf, int format) {
    int assigned = scanf.scan(c.text(format));
    if (scanf.metOutOfRange()) {
      c.libc().errno().set(Errno.RANGE);
    }
    return assigned;
  }
}
