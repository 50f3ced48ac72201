package org.rootscan.gc.libc.functions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Errno;
import org.rootscan.gc.libc.Streams;
import org.rootscan.gc.libc.format.Printf;

/**
 * The part of {@code stdio.h} that nearly every program uses: writing, to streams and to memory.
 */
final class StdioFunctions extends ExportGroup<LibcCall> {
  StdioFunctions() {
    super("Output (stdio.h)", "stdio.h");
    function(
        "[[printf]] int printf(const char *format, ...)",
        "As in C, with numbered arguments and %m.",
        c -> print(c, Streams.OUT, format(c, 0, c.rest(1))));
    function(
        "int puts(const char *text)",
        "Prints the text and a newline.",
        c -> c.streams().write(Streams.OUT, c.text(0) + "\n"));
    function("int putchar(int byte)", "Prints one byte.", c -> put(c, Streams.OUT));
    function(
        "int getchar(void)",
        "The next byte of input, or -1 at its end.",
        c -> c.streams().read(Streams.IN));
    variable("FILE *stdin", "Standard input.", c -> Streams.IN);
    variable("FILE *stdout", "Standard output.", c -> Streams.OUT);
    variable("FILE *stderr", "Standard error.", c -> Streams.ERR);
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
    function("int fputc(int byte, FILE *stream)", "Writes one byte.", c -> put(c, c.word(1)));
    alias("putc", "fputc");
    function(
        "size_t fwrite(const void *from, size_t size, size_t count, FILE *stream)",
        "Writes items, and returns how many.",
        c -> {
          byte[] bytes = c.memory().readBytes(c.word(0), CHeap.product(c.word(1), c.word(2)));
          return bytes.length == 0 ? 0 : c.stream(3).write(bytes) / c.word(1);
        });
    function(
        "int fflush(FILE *stream)",
        "Sends on what has been written to a stream, or given 0 to all of them. Returns 0, or -1.",
        c -> (c.word(0) == 0 ? c.streams().flushAll() : c.stream(0).flush()) ? 0 : Streams.EOF);
    declaredIn(StreamFunctions.POSIX_HEADER);
    for (String name :
        List.of("putchar", "getchar", "putc", "fputc", "fputs", "fwrite", "fflush")) {
      alias(name + "_unlocked", name);
    }
  }

  /** Null, with {@code errno} set, if a wide character cannot be encoded. */
  private static @Nullable String format(LibcCall c, int format, Varargs arguments) {
    String text = Printf.format(c.memory(), c.word(format), arguments, c);
    if (text == null) {
      c.libc().errno().set(Errno.BAD_CHARACTER);
    }
    return text;
  }

  private static long put(LibcCall c, long stream) {
    return c.streams().get(stream).write(new byte[] {(byte) c.word(0)}) == 1
        ? c.word(0) & 0xff
        : Streams.EOF;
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
}
