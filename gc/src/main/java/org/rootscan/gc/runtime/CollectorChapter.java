package org.rootscan.gc.runtime;

import java.util.Map;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Xmalloc;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.Spelling;

/** Steering the collector, telling it of roots, and the malloc that it watches. */
final class CollectorChapter extends Chapter {
  CollectorChapter() {
    super("The collector and its memory");
    procedure(
        "void rb_gc(void)",
        "Collects everything, unless collection is disabled. Under ruby18 it then runs pending"
            + " finalizers.",
        c -> c.control().collect(Trigger.CAPI));
    function(
        "VALUE rb_gc_start(void)",
        "Likewise, and returns nil.",
        c -> {
          c.control().collect(Trigger.CAPI);
          return Values.NIL;
        });
    function(
        "int rb_during_gc(void)",
        "1 inside a dmark, a dcompact or an immediate dfree, else 0.",
        c -> c.space().collector().isCollecting() ? 1 : 0);
    function(
        "size_t rb_gc_count(void)",
        "Collections started so far.",
        c -> GcModule.figure(c, "count"));
    function(
        "size_t rb_gc_stat(VALUE key_or_hash)",
        "The figure of GC.stat for a symbol; or fills a Hash with all, and returns 0.",
        c -> GcModule.stat(c, c.value(0)));
    function(
        "VALUE rb_gc_latest_gc_info(VALUE key_or_hash)",
        "What started the last collection: one entry for a symbol, or the Hash, filled.",
        c -> GcModule.latestInfo(c, c.value(0)));
    procedure(
        "void rb_gc_adjust_memory_usage(ssize_t change)",
        "Counts memory that xmalloc does not see. It never collects.",
        c -> c.space().xmalloc().adjust(c.signed(0)));
    procedure(
        "void rb_gc_writebarrier(VALUE owner, VALUE value)",
        "Says that a value has been stored in an object.",
        c -> c.space().collector().written(c.value(0), c.value(1)));
    function(
        "VALUE RB_OBJ_WRITE(VALUE owner, VALUE *field, VALUE value)",
        "Stores a value and says so. Returns the owner.",
        c -> {
          c.space().write(c.value(0), c.word(1), c.value(2));
          return c.word(0);
        });
    function(
        "VALUE RB_OBJ_WRITTEN(VALUE owner, VALUE old, VALUE value)",
        "Says so after the store. Returns the owner.",
        c -> {
          c.space().collector().written(c.value(0), c.value(2));
          return c.word(0);
        });
    procedure(
        "void rb_gc_writebarrier_unprotect(VALUE object)",
        "Lets an object be stored into without saying so. It then never grows old.",
        c -> {
          if (!Values.isSpecial(c.value(0))) {
            c.space().collector().unprotect(c.word(0));
          }
        });
    alias("RB_OBJ_WB_UNPROTECT");
    function(
        "VALUE rb_gc_disable(void)",
        "Stops collection; the heap grows instead. Returns whether it was stopped.",
        c -> GcModule.setDisabled(c, true));
    function(
        "VALUE rb_gc_enable(void)",
        "Allows collection. Returns whether it was stopped.",
        c -> GcModule.setDisabled(c, false));
    procedure(
        "void rs_gc_stress(int on)",
        "Turns stress on or off.",
        c -> c.space().switches().setStress(c.integer(0) != 0));
    function(
        "long rs_gc_stat(const char *name)",
        "A figure of run --stats, such as \"live\" or \"stack.words\".",
        CollectorChapter::figure);
    function(
        "int rs_is_live(VALUE value)",
        "1 if the value is the address of a slot in use, else 0.",
        c -> c.space().isLive(c.word(0)) ? 1 : 0);
    function(
        "int rs_is_pointer_to_heap(VALUE word)",
        "1 if the word passes the pointer test, as a free slot does, else 0.",
        c -> c.space().collector().pointerTest().isPointerToHeap(c.word(0)) ? 1 : 0);
    procedure(
        "void Init_stack(VALUE *local)",
        "Makes that word the oldest to be scanned. Later calls only move it outward.",
        c -> initStack(c, c.word(0)));
    alias("ruby_init_stack");
    procedure(
        "void rs_init_stack_at_frame(void *frame)",
        "Likewise for the whole frame that has this fp, and no word of its caller. RUBY_INIT_STACK"
            + " uses it.",
        c ->
            initStack(
                c, c.word(0) - (c.machine().spec().stackGrowsUp() ? 0 : c.memory().wordSize())));
    function(
        "int ruby_stack_check(void)",
        "1 if the stack is so deep that a method call would raise SystemStackError, else 0.",
        c -> c.space().roots().stackStart().isNearlyFull(c.machine()) ? 1 : 0);
    function(
        "long ruby_stack_length(VALUE **lowest)",
        "Words from the stack's start to here. Stores their lowest address, unless given 0.",
        CollectorChapter::stackLength);
    procedure(
        "void rb_gc_register_address(VALUE *address)",
        "Makes the word at the address a root, through the pointer test. It may collect first.",
        c -> c.space().roots().registrations().add(c.word(0)));
    alias("rb_global_variable");
    procedure(
        "void rb_gc_unregister_address(VALUE *address)",
        "Undoes one registration.",
        c -> c.space().roots().registrations().remove(c.word(0)));
    procedure(
        "void rb_gc_register_mark_object(VALUE object)",
        "Keeps an object for ever, where it is.",
        c -> c.space().roots().addMarkObject(c.value(0)));
    function(
        "void *ruby_xmalloc(long size)",
        "malloc that counts toward the limit, and may collect.",
        c -> c.space().xmalloc().allocate(c.signed(0)));
    alias("xmalloc");
    function(
        "void *ruby_xcalloc(long count, long size)",
        "xmalloc, zeroed.",
        c -> c.space().xmalloc().allocateZeroed(c.signed(0), c.signed(1)));
    alias("xcalloc");
    function(
        "void *ruby_xmalloc2(long count, long size)",
        "xmalloc for so many items.",
        c -> c.space().xmalloc().allocate(Xmalloc.product(c.signed(0), c.signed(1))));
    function(
        "void *ruby_xrealloc2(void *block, long count, long size)",
        "xrealloc for so many items.",
        c -> c.space().xmalloc().reallocate(c.word(0), Xmalloc.product(c.signed(1), c.signed(2))));
    function(
        "char *ruby_strdup(const char *text)",
        "A copy from xmalloc.",
        c -> c.space().xmalloc().copyOf(c.text(0)));
    function(
        "void *ruby_xrealloc(void *block, long size)",
        "realloc that counts toward the limit.",
        c -> c.space().xmalloc().reallocate(c.word(0), c.signed(1)));
    alias("xrealloc");
    procedure(
        "void ruby_xfree(void *block)", "Frees a block.", c -> c.space().xmalloc().free(c.word(0)));
    alias("xfree");
  }

  private static long figure(Call c) {
    Map<String, Long> figures = c.space().statistics().flattened();
    Long figure = figures.get(c.text(0));
    if (figure == null) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "there is no figure '" + c.text(0) + "'" + Spelling.suggest(c.text(0), figures.keySet()));
    }
    return figure;
  }

  private static void initStack(Call c, long given) {
    long local = given != 0 ? given : c.machine().cpu().fp();
    if (!c.machine().stack().area().holds(local)) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          Quantity.hex(local)
              + " is not an address on the stack; pass that of a frame slot, with lea");
    }
    c.space().roots().stackStart().include(local);
  }

  private static long stackLength(Call c) {
    StackStart start = c.space().roots().stackStart();
    long sp = c.machine().cpu().sp();
    if (c.word(0) != 0) {
      c.memory().setWord(c.word(0), Math.min(sp, start.address()));
    }
    return start.wordsTo(sp);
  }
}
