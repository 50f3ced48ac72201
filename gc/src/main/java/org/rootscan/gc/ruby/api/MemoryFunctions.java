package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.ruby.BuiltinClass;

/** The malloc that the collector watches. */
final class MemoryFunctions extends ExportGroup<RubyCall> {

  MemoryFunctions() {
    super("Memory", "rootscan/functions.h");
    procedure(
        "void rb_gc_adjust_memory_usage(ssize_t change)",
        "Counts memory that xmalloc does not see. It never collects.",
        c -> c.space().xmalloc().adjust(c.signed(0)));
    function(
        "void *ruby_xmalloc(size_t size)",
        "malloc that counts toward the limit, and may collect.",
        c -> c.space().xmalloc().allocate(c.signed(0)));
    alias("xmalloc", "ruby_xmalloc");
    function(
        "void *ruby_xcalloc(size_t count, size_t size)",
        "xmalloc, zeroed.",
        c -> c.space().xmalloc().allocateZeroed(product(c, 0), 1));
    alias("xcalloc", "ruby_xcalloc");
    function(
        "void *ruby_xmalloc2(size_t count, size_t size)",
        "xmalloc for so many items.",
        c -> c.space().xmalloc().allocate(product(c, 0)));
    function(
        "void *ruby_xrealloc2(void *block, size_t count, size_t size)",
        "xrealloc for so many items.",
        c -> c.space().xmalloc().reallocate(c.word(0), product(c, 1)));
    function(
        "char *ruby_strdup(const char *text)",
        "A copy from xmalloc.",
        c -> c.space().xmalloc().copyOf(c.text(0)));
    function(
        "void *ruby_xrealloc(void *block, size_t size)",
        "realloc that counts toward the limit.",
        c -> c.space().xmalloc().reallocate(c.word(0), c.signed(1)));
    alias("xrealloc", "ruby_xrealloc");
    procedure(
        "void ruby_xfree(void *block)", "Frees a block.", c -> c.space().xmalloc().free(c.word(0)));
    alias("xfree", "ruby_xfree");
    function(
        "void *rb_alloc_tmp_buffer(volatile VALUE *holder, long size)",
        "A zeroed buffer whose words are scanned. It lives as long as the hidden object that is"
            + " stored in the holder. ALLOCV uses it.",
        c -> c.types().temporaryBuffers().allocate(c.word(0), c.signed(1)));
    procedure(
        "void rb_free_tmp_buffer(volatile VALUE *holder)",
        "Frees the buffer of rb_alloc_tmp_buffer now, if the holder has one.",
        c -> c.types().temporaryBuffers().release(c.word(0)));
  }

  /** The size of an array, from two arguments. Ruby 3.1 refuses one that no word can hold. */
  private static long product(RubyCall c, int first) {
    long count = c.word(first);
    long size = c.word(first + 1);
    if (c.space().isModern()
        && size != 0
        && Long.compareUnsigned(count, Long.divideUnsigned(c.machine().spec().wordMask(), size))
            > 0) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("the size of an allocation overflows");
    }
    return CHeap.product(c.signed(first), c.signed(first + 1));
  }
}
