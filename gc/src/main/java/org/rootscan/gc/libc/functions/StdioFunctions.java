package org.rootscan.gc.libc.functions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Errno;
import org.rootscan.gc.libc.Streams;
import org.rootscan.gc.libc.format.GuestText;
import org.rootscan.gc.libc.format.Printf;
import org.rootscan.gc.libc.format.Scanf;

/** {@code stdio.h}: the three standard streams, and formats to and from them and memory. */
final class StdioFunctions extends ExportGroup<LibcCall> {

  StdioFunctions() {
    super("Input and output (stdio.h)", "stdio.h");
    function(
        "[[printf]] int printf(const char *format, ...)",
        "As in C, with numbered arguments. Wide characters must be ASCII.",
        c -> print(c, Streams.OUT, format(c, 0, c.rest(1))));
    function(
        "int puts(const char *text)",
        "Prints the text and a newline.",
        c -> c.console().print(c.text(0) + "\n"));
    function(
        "int putchar(int byte)",
        "Prints one byte.",
        c -> {
          c.console().print(String.valueOf((char) (c.word(0) & 0xff)));
          return c.word(0) & 0xff;
        });
    function(
        "int getchar(void)",
        "The next byte of input, or -1 at its end.",
        c -> c.streams().read(Streams.IN));
    variable("FILE *stdin", "Standard input.", c -> Streams.IN);
    variable("FILE *stdout", "Standard output.", c -> Streams.OUT);
    variable("FILE *stderr", "Standard error. There are no other streams.", c -> Streams.ERR);
    function(
        "[[printf]] int fprintf(FILE *stream, const char *format, ...)",
        "printf to a stream.",
        c -> print(c, c.word(0), format(c, 1, c.rest(2))));
    function(
        "[[printf]] int sprintf(char *to, const char *format, ...)",
        "printf to memory.",
        c -> store(c, -1, format(c, 1, c.rest(2))));
    function(
        "[[printf]] int snprintf(char *to, size_t size, const char *format, ...)",
        "sprintf, cut to fit. Returns the uncut length.",
        c -> store(c, c.word(1), format(c, 2, c.rest(3))));
    function(
        "[[printf]] int vprintf(const char *format, va_list arguments)",
        "printf with a va_list.",
        c -> print(c, Streams.OUT, format(c, 0, c.list(1))));
    function(
        "[[printf]] int vfprintf(FILE *stream, const char *format, va_list arguments)",
        "fprintf with a va_list.",
        c -> print(c, c.word(0), format(c, 1, c.list(2))));
    function(
        "[[printf]] int vsprintf(char *to, const char *format, va_list arguments)",
        "sprintf with a va_list.",
        c -> store(c, -1, format(c, 1, c.list(2))));
    function(
        "[[printf]] int vsnprintf(char *to, size_t size, const char *format, va_list arguments)",
        "snprintf with a va_list.",
        c -> store(c, c.word(1), format(c, 2, c.list(3))));
    function(
        "int fputs(const char *text, FILE *stream)",
        "Writes the text, and returns 1.",
        c -> c.streams().write(c.word(1), c.text(0)) < 0 ? Streams.EOF : 1);
    function(
        "int fputc(int byte, FILE *stream)",
        "Writes one byte.",
        c -> {
          int value = c.integer(0) & 0xff;
          return c.streams().write(c.word(1), String.valueOf((char) value)) < 0
              ? Streams.EOF
              : value;
        });
    alias("putc", "fputc");
    function(
        "size_t fwrite(const void *from, size_t size, size_t count, FILE *stream)",
        "Writes items, and returns how many.",
        c -> {
          byte[] bytes = c.memory().readBytes(c.word(0), CHeap.product(c.word(1), c.word(2)));
          return c.streams().write(c.word(3), new String(bytes, ISO_8859_1)) > 0 ? c.word(2) : 0;
        });
    procedure(
        "int fflush(FILE *stream)",
        "Sends on what has been written, and returns 0.",
        c -> c.streams().flush(c.word(0)));
    reading();
  }

  private void reading() {
    function("int fgetc(FILE *stream)", "The next byte, or -1.", c -> c.streams().read(c.word(0)));
    alias("getc", "fgetc");
    function(
        "int ungetc(int byte, FILE *stream)",
        "Puts a byte back.",
        c -> c.streams().unread(c.word(1), c.integer(0)));
    function(
        "char *fgets(char *to, int size, FILE *stream)",
        "Reads a line, or what fits. Returns 0 at the end.",
        c -> {
          String line = c.streams().read(c.word(2), c.integer(1) - 1L, true);
          if (line.isEmpty() && c.integer(1) != 1) {
            return 0;
          }
          store(c, -1, line);
          return c.word(0);
        });
    function(
        "size_t fread(void *to, size_t size, size_t count, FILE *stream)",
        "Reads items, and returns how many.",
        c -> {
          String text = c.streams().read(c.word(3), CHeap.product(c.word(1), c.word(2)), false);
          c.memory().writeBytes(c.word(0), text.getBytes(ISO_8859_1));
          return text.isEmpty() ? 0 : text.length() / c.word(1);
        });
    function(
        "int feof(FILE *stream)",
        "1 once a read has met the end, else 0.",
        c -> c.streams().hasEnded(c.word(0)) ? 1 : 0);
    function(
        "int ferror(FILE *stream)",
        "1 once a stream has been used in the wrong direction, else 0.",
        c -> c.streams().hasFailed(c.word(0)) ? 1 : 0);
    procedure(
        "void clearerr(FILE *stream)",
        "Clears what feof and ferror report.",
        c -> c.streams().clear(c.word(0)));
    function(
        "[[scanf]] int scanf(const char *format, ...)", "As in C.", c -> scan(c, Streams.IN, 0));
    function(
        "[[scanf]] int fscanf(FILE *stream, const char *format, ...)",
        "scanf from a stream.",
        c -> scan(c, c.word(0), 1));
    function(
        "[[scanf]] int sscanf(const char *text, const char *format, ...)",
        "scanf from memory.",
        c ->
            scan(
                c,
                new Scanf(c.memory(), new GuestText(c.memory(), c.word(0))::read, c.rest(2)),
                1));
  }

  private static @Nullable String format(LibcCall c, int format, Varargs arguments) {
    String text = Printf.format(c.memory(), c.word(format), arguments);
    if (text == null) {
      c.libc().errno().set(Errno.BAD_CHARACTER);
    }
    return text;
  }

  private static long print(LibcCall c, long stream, @Nullable String text) {
    return text == null ? Streams.EOF : c.streams().write(stream, text);
  }

  /** Writes a C string at the first argument, in a buffer whose size is unsigned. */
  private static long store(LibcCall c, long size, @Nullable String text) {
    if (text == null) {
      store(c, size, "");
      return Streams.EOF;
    }
    if (size != 0) {
      int kept = size < 0 ? text.length() : (int) Math.min(text.length(), size - 1);
      c.memory().writeBytes(c.word(0), (text.substring(0, kept) + "\0").getBytes(ISO_8859_1));
    }
    return text.length();
  }

  private static long scan(LibcCall c, long stream, int format) {
    Scanf scanf = new Scanf(c.memory(), () -> c.streams().read(stream), c.rest(format + 1));
    int assigned = scan(c, scanf, format);
    c.streams().unread(stream, scanf.leftOver());
    return assigned;
  }

  private static int scan(LibcCall c, Scanf scanf, int format) {
    int assigned = scanf.scan(c.text(format));
    if (scanf.metOutOfRange()) {
      c.libc().errno().set(Errno.RANGE);
    }
    return assigned;
  }
}
