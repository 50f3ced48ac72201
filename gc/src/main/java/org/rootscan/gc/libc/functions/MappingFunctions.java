package org.rootscan.gc.libc.functions;

import org.rootscan.gc.libc.Mappings;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.OpenRegularFile;
import org.rootscan.vm.machine.Stop;

/**
 * The memory that a program gets from the system and not from malloc, its environment and its
 * limits.
 */
final class MappingFunctions extends FallibleFunctions {
  // The flags of mmap.
  private static final int SHARED = 1;
  private static final int PRIVATE = 2;
  private static final int FIXED = 0x10;
  private static final int ANONYMOUS = 0x20;

  private static final int NOT_NEEDED = 4;

  MappingFunctions() {
    super("Pages and the process (sys/mman.h, unistd.h)", "sys/mman.h");
    numeric(
        "void *mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t"
            + " offset)",
        "Maps pages of zeros or of a file, which no collector scans. The protection is not"
            + " enforced.",
        MappingFunctions::mmap);
    attempt(
        "int munmap(void *address, size_t size)",
        "Gives pages back, for malloc or mmap to use again.",
        c -> c.kernel().mappings().unmap(c.word(0), c.word(1)));
    attempt(
        "int mprotect(void *address, size_t size, int protection)",
        "Gives access to pages. Asked to take any away, it fails with ENOTSUP.",
        c -> c.kernel().mappings().protect(c.word(0), c.word(1), c.integer(2)));
    attempt(
        "int msync(void *address, size_t size, int flags)",
        "Writes shared pages to their file.",
        c -> c.kernel().mappings().sync(c.word(0), c.word(1)));
    attempt(
        "int madvise(void *address, size_t size, int advice)",
        "With MADV_DONTNEED, zeroes mapped pages that have no file. Other advice changes nothing.",
        c -> c.kernel().mappings().advise(c.word(0), c.word(1), c.integer(2) == NOT_NEEDED));
    declaredIn("unistd.h");
    numeric(
        "void *sbrk(intptr_t bytes)",
        "Moves the break, and returns where it was. As in glibc, malloc may move it too.",
        c -> c.kernel().programBreak().move(c.signed(0)));
    attempt(
        "int brk(void *address)",
        "Puts the break at an address.",
        c -> c.kernel().programBreak().set(c.word(0)));
    function(
        "[[noreturn]] void _exit(int status)",
        "Ends the program without calling its exit handlers.",
        c -> {
          throw new Stop.Exit(c.word(0));
        });
    declaredIn("rootscan/system.h");
    function(
        "char **rs_environment(void)",
        "The variables that the program was started with, as environ first holds them.",
        c -> c.kernel().environment());
    function(
        "long rs_memory_size(void)",
        "The most memory that the machine can have, in bytes.",
        c -> c.machine().spec().memorySize());
    function(
        "long rs_stack_size(void)",
        "The size of the first thread's stack, in bytes.",
        c -> c.machine().spec().stackSize());
  }

  private static long mmap(LibcCall c) {
    int flags = c.integer(3);
    FileError.EINVAL.when((flags & (SHARED | PRIVATE)) == 0);
    FileError.ENOMEM.when((flags & FIXED) != 0 && c.word(0) == 0);
    Mappings.Source source = null;
    if ((flags & ANONYMOUS) == 0 && !c.file(4).isZeros()) {
      if (!(c.file(4) instanceof OpenRegularFile file)) {
        throw FileError.ENODEV.exception();
      }
      source = new Mappings.Source(file, c.signed(5), (flags & SHARED) != 0);
    }
    return c.kernel()
        .mappings()
        .map((flags & FIXED) != 0 ? c.word(0) : 0, c.word(1), c.integer(2), source);
  }
}
