package org.rootscan.gc.runtime;

import java.util.Arrays;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.objects.Xmalloc;
import org.rootscan.vm.machine.Stop;

/** Ending the program, plain malloc, and bytes. The collector knows nothing of any of them. */
final class StdlibChapter extends Chapter {
  /** The clock counts microseconds, and the machine runs an instruction a nanosecond. */
  private static final int STEPS_PER_TICK = 1000;

  StdlibChapter() {
    super("The C library");
    function(
        "void exit(int status)",
        "Ends the program, as returning from main does.",
        c -> exit(c, c.word(0)));
    function(
        "void abort(void)",
        "Faults.",
        c -> {
          throw RuntimeFault.ABORT.because("the program called abort");
        });
    function(
        "long clock(void)",
        "Microseconds since the start, at one instruction a nanosecond.",
        c -> c.machine().cpu().steps / STEPS_PER_TICK);
    function(
        "long atol(const char *text)",
        "The decimal number that the text starts with.",
        c -> leadingNumber(c.text(0)));
    function(
        "void *malloc(size_t size)",
        "An unwritten block, or 0. It never collects, and no collector scans it.",
        c -> c.space().xmalloc().allocatePlain(c.word(0)));
    function(
        "void *calloc(size_t count, size_t size)", "A zeroed block, or 0.", StdlibChapter::calloc);
    function(
        "void *realloc(void *block, size_t size)",
        "Resizes a block, or returns 0.",
        c -> c.space().xmalloc().reallocatePlain(c.word(0), c.word(1)));
    procedure(
        "void free(void *block)",
        "Frees a block. Faults on a second free, or on what is not a block.",
        c -> c.space().xmalloc().freePlain(c.word(0)));
    function(
        "void *alloca(size_t size)",
        "Bytes of the caller's stack; with alloca=emulated, a block that is not scanned.",
        c -> c.control().alloca().allocate(c.word(0)));
    function(
        "void *memmove(void *to, const void *from, size_t size)",
        "Copies bytes; the ranges may overlap.",
        c -> {
          c.memory().copy(c.word(0), c.word(1), c.word(2));
          return c.word(0);
        });
    alias("memcpy");
    function(
        "void *memset(void *to, int byte, size_t size)",
        "Fills bytes.",
        c -> {
          c.memory().fill(c.word(0), c.word(2), c.integer(1));
          return c.word(0);
        });
    function(
        "int memcmp(const void *a, const void *b, size_t size)",
        "Compares bytes: -1, 0 or 1.",
        c ->
            Integer.signum(
                Arrays.compareUnsigned(
                    c.memory().readBytes(c.word(0), c.word(2)),
                    c.memory().readBytes(c.word(1), c.word(2)))));
    function(
        "size_t strlen(const char *text)",
        "The bytes before the first zero.",
        c -> c.memory().stringLength(c.word(0), Long.MAX_VALUE));
    function(
        "int strcmp(const char *a, const char *b)",
        "Compares strings: -1, 0 or 1.",
        c -> Integer.signum(c.text(0).compareTo(c.text(1))));
  }

  static long exit(Call c, long status) {
    c.control().shutdown().exit();
    throw new Stop.Exit(status);
  }

  private static long calloc(Call c) {
    long bytes = Xmalloc.product(c.word(0), c.word(1));
    long block = c.space().xmalloc().allocatePlain(bytes);
    if (block != 0) {
      c.memory().fill(block, bytes, 0);
    }
    return block;
  }

  private static long leadingNumber(String text) {
    String number = text.stripLeading();
    boolean negative = number.startsWith("-");
    long value = 0;
    for (int i = negative || number.startsWith("+") ? 1 : 0;
        i < number.length() && Character.isDigit(number.charAt(i));
        i++) {
      value = 10 * value + number.charAt(i) - '0';
    }
    return negative ? -value : value;
  }
}
