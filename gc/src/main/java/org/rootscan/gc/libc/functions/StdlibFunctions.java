package org.rootscan.gc.libc.functions;

import java.util.function.Predicate;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Errno;
import org.rootscan.gc.libc.Rand;
import org.rootscan.gc.libc.format.ParsedNumber;
import org.rootscan.vm.machine.Stop;

/** {@code stdlib.h}, and {@code alloca}. */
final class StdlibFunctions extends ExportGroup<LibcCall> {

  StdlibFunctions() {
    super("Memory, conversions and exit (stdlib.h)", "stdlib.h");
    function(
        "[[noreturn]] void exit(int status)",
        "Ends the program, as returning from main does.",
        c -> c.libc().exit(c.word(0)));
    function(
        "[[noreturn]] void _Exit(int status)",
        "Ends the program without calling its exit handlers.",
        c -> {
          throw new Stop.Exit(c.word(0));
        });
    function(
        "[[noreturn]] void abort(void)",
        "Faults.",
        c -> {
          throw RuntimeFault.ABORT.because("the program called abort");
        });
    function(
        "long atol(const char *text)",
        "The decimal number that the text starts with.",
        c ->
            checked(
                    c,
                    ParsedNumber.integer(
                        ParsedNumber.candidate(c.memory(), c.word(0)), 10, c.wordBits(), true))
                .bits());
    function(
        "void *malloc(size_t size)",
        "An unwritten block, or 0. It never collects, and no collector scans it.",
        c -> allocated(c, c.libc().heap().allocate(c.word(0))));
    function(
        "void *calloc(size_t count, size_t size)",
        "A zeroed block, or 0.",
        StdlibFunctions::calloc);
    function(
        "void *realloc(void *block, size_t size)",
        "Resizes a block, or returns 0. Size 0 frees it.",
        StdlibFunctions::realloc);
    function(
        "void *aligned_alloc(size_t alignment, size_t size)",
        "As malloc, at a multiple of a power of two.",
        StdlibFunctions::alignedAlloc);
    procedure(
        "void free(void *block)",
        "Frees a block. Faults on a second free, or on what is not a block.",
        c -> c.libc().heap().free(c.word(0)));
    function(
        "long strtol(const char *text, char **end, int base)",
        "The number that the text starts with. Stores where it ends, unless given 0.",
        c -> integer(c, c.wordBits(), true));
    function(
        "unsigned long strtoul(const char *text, char **end, int base)",
        "As strtol, for an unsigned long.",
        c -> integer(c, c.wordBits(), false));
    function(
        "long long strtoll(const char *text, char **end, int base)",
        "As strtol, for a long long.",
        c -> c.returnLongLong(integer(c, Long.SIZE, true)));
    function(
        "unsigned long long strtoull(const char *text, char **end, int base)",
        "As strtol, for an unsigned long long.",
        c -> c.returnLongLong(integer(c, Long.SIZE, false)));
    function(
        "double strtod(const char *text, char **end)",
        "The double that the text starts with. Stores where it ends, unless given 0.",
        c -> real(c, false));
    function(
        "float strtof(const char *text, char **end)",
        "As strtod, for a float.",
        c -> real(c, true));
    function(
        "int rand(void)",
        "The next number, from 0 to 2147483647, of the sequence that glibc gives.",
        c -> c.libc().rand().next());
    procedure(
        "void srand(unsigned seed)",
        "Starts another sequence.",
        c -> c.libc().rand().seed(c.integer(0)));
    procedure(
        "int atexit(void (*function)(void))",
        "Has exit call a function, the newest first, and returns 0.",
        c -> c.libc().exitHandlers().push(c.machine().code().target(c.word(0))));

    declaredIn("rootscan/stdlib-posix.h");
    function("long random(void)", "The same as rand.", c -> c.libc().rand().next());
    alias("srandom", "srand");
    function(
        "char *initstate(unsigned seed, char *state, size_t size)",
        "Has random start a generator in an array of 8 to 256 bytes. Returns the last one's array,"
            + " or 0.",
        c -> switchGenerator(c, rand -> rand.start(c.word(1), c.word(2), c.integer(0))));
    function(
        "char *setstate(char *state)",
        "Has random go back to the generator in an array. Returns the last one's array, or 0.",
        c -> switchGenerator(c, rand -> c.word(0) != 0 && rand.resume(c.memory(), c.word(0))));

    declaredIn("err.h");
    function(
        "const char *rs_program_name(void)",
        "The string that argv[0] began as.",
        c -> c.libc().programName());

    declaredIn("malloc.h");
    function(
        "size_t malloc_usable_size(void *block)",
        "The bytes that a block can hold, all of which the program may then use.",
        c -> c.libc().heap().claimUsableSize(c.word(0)));

    undeclared();
    function(
        "[[grows_frame]] void *alloca(size_t size)",
        "Bytes of the caller's stack; with alloca=emulated, a block that is not scanned.",
        c -> c.libc().alloca(c.word(0)));
  }

  /** Returns a new block, and sets errno if there is none. */
  static long allocated(LibcCall c, long block) {
    if (block == 0) {
      c.libc().errno().set(Errno.NO_MEMORY);
    }
    return block;
  }

  private static long alignedAlloc(LibcCall c) {
    if (Long.bitCount(c.word(0)) != 1) {
      c.libc().errno().set(Errno.INVALID);
      return 0;
    }
    return allocated(c, c.libc().heap().allocateAligned(c.word(1), c.word(0)));
  }

  private static long switchGenerator(LibcCall c, Predicate<Rand> change) {
    long previous = allocated(c, c.libc().rand().save(c.memory(), c.libc().heap()));
    if (previous != 0 && !change.test(c.libc().rand())) {
      c.libc().errno().set(Errno.INVALID);
      return 0;
    }
    return previous;
  }

  private static long realloc(LibcCall c) {
    if (c.word(0) != 0 && c.word(1) == 0) {
      c.libc().heap().free(c.word(0));
      return 0;
    }
    return allocated(c, c.libc().heap().reallocate(c.word(0), c.word(1)));
  }

  private static long calloc(LibcCall c) {
    long bytes = CHeap.product(c.word(0), c.word(1));
    long block = allocated(c, c.libc().heap().allocate(bytes));
    if (block != 0) {
      c.memory().fill(block, bytes, 0);
    }
    return block;
  }

  private static long integer(LibcCall c, int width, boolean signed) {
    int base = c.integer(2);
    if (base != 0 && (base < Character.MIN_RADIX || base > Character.MAX_RADIX)) {
      c.libc().errno().set(Errno.INVALID);
      return 0;
    }
    return reported(
            c,
            ParsedNumber.integer(
                ParsedNumber.candidate(c.memory(), c.word(0)), base, width, signed))
        .bits();
  }

  private static ParsedNumber reported(LibcCall c, ParsedNumber numeral) {
    if (c.word(1) != 0) {
      c.memory().setWord(c.word(1), c.word(0) + numeral.length());
    }
    return checked(c, numeral);
  }

  private static ParsedNumber checked(LibcCall c, ParsedNumber numeral) {
    if (numeral.outOfRange()) {
      c.libc().errno().set(Errno.RANGE);
    }
    return numeral;
  }

  private static long real(LibcCall c, boolean single) {
    return c.returnReal(
        reported(c, ParsedNumber.real(ParsedNumber.candidate(c.memory(), c.word(0)), single))
            .asDouble());
  }
}
