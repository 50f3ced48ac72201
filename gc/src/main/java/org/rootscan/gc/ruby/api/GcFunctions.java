package org.rootscan.gc.ruby.api;

import java.util.Map;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.Spelling;

/** Steering the collector, and telling it of roots and stores. */
final class GcFunctions extends ExportGroup<RubyCall> {

  GcFunctions() {
    super("The collector", "rootscan/functions.h");
    procedure(
        "void rb_gc(void)",
        "Collects everything, unless collection is disabled. Under ruby18 it then runs pending"
            + " finalizers.",
        c -> c.control().collect(Trigger.CAPI));
    function(
        "VALUE rb_gc_start(void)",
        "As rb_gc, and returns nil.",
        c -> {
          c.control().collect(Trigger.CAPI);
          return Values.NIL;
        });
    function(
        "int rb_during_gc(void)",
        "1 inside a dmark, a dcompact or an immediate dfree, else 0.",
        c -> c.space().isCollecting() ? 1 : 0);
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
        "void rb_gc_writebarrier(VALUE owner, VALUE value)",
        "The write barrier: says that a value has been stored in an object.",
        c -> written(c, c.value(0), c.value(1)));
    function(
        "VALUE RB_OBJ_WRITE(VALUE owner, VALUE *field, VALUE value)",
        "Stores a value, with the write barrier. Returns the owner.",
        c -> {
          c.space().write(c.value(0), c.word(1), c.value(2));
          c.space().supervision().barrier(c.word(0), c.word(2));
          return c.word(0);
        });
    function(
        "VALUE RB_OBJ_WRITTEN(VALUE owner, VALUE old, VALUE value)",
        "The write barrier for a store that has been made. Returns the owner.",
        c -> {
          written(c, c.value(0), c.value(2));
          return c.word(0);
        });
    procedure(
        "void rb_gc_writebarrier_unprotect(VALUE object)",
        "Lets an object be stored into with no write barrier. It then never grows old.",
        c -> {
          if (!Values.isSpecial(c.value(0))) {
            c.space().collector().unprotect(c.word(0));
          }
        });
    alias("RB_OBJ_WB_UNPROTECT", "rb_gc_writebarrier_unprotect");
    function(
        "VALUE rb_gc_disable(void)",
        "Stops collection; the heap grows instead. Returns whether it was stopped.",
        c -> GcModule.setDisabled(c, true));
    function(
        "VALUE rb_gc_enable(void)",
        "Allows collection. Returns whether it was stopped.",
        c -> GcModule.setDisabled(c, false));
    procedure(
        "void Init_stack(volatile VALUE *local)",
        "Makes the word at this address the oldest of the stack to be scanned. Later calls only"
            + " move it outward.",
        c -> initStack(c, c.word(0)));
    alias("ruby_init_stack", "Init_stack");
    function(
        "int ruby_stack_check(void)",
        "1 if the stack is so deep that a method call would raise SystemStackError, else 0.",
        c -> c.space().roots().stackStart().isNearlyFull(c.machine()) ? 1 : 0);
    function(
        "long ruby_stack_length(VALUE **lowest)",
        "Words from the stack's start to here. Stores their lowest address, unless given 0.",
        GcFunctions::stackLength);
    procedure(
        "void rb_gc_register_address(VALUE *address)",
        "Makes the word at the address a root, through the pointer test. It may collect first.",
        c -> c.space().roots().registrations().add(c.word(0)));
    alias("rb_global_variable", "rb_gc_register_address");
    procedure(
        "void rb_gc_unregister_address(VALUE *address)",
        "Undoes one rb_gc_register_address.",
        c -> c.space().roots().registrations().remove(c.word(0)));
    procedure(
        "void rb_gc_register_mark_object(VALUE object)",
        "Keeps an object for ever, where it is.",
        c -> c.space().roots().addMarkObject(c.value(0)));

    declaredIn("rootscan.h");
    procedure(
        "void rs_gc_stress(int on)",
        "Turns stress on or off.",
        c -> c.space().gcFlags().setStress(c.integer(0) != 0));
    function(
        "long rs_gc_stat(const char *name)",
        "A figure of run --stats, such as \"live\" or \"stack.words\".",
        GcFunctions::figure);
    function(
        "int rs_is_live(VALUE value)",
        "1 if the value is the address of a slot in use, else 0.",
        c -> {
          c.space().hooks().probe().figureRead();
          return c.space().isLive(c.word(0)) && !c.space().supervision().isDead(c.word(0)) ? 1 : 0;
        });
    function(
        "int rs_is_pointer_to_heap(VALUE word)",
        "1 if the word passes the pointer test, as a free slot does, else 0.",
        c -> c.space().collector().pointerTest().isPointerToHeap(c.word(0)) ? 1 : 0);
    procedure(
        "void rs_init_stack_at_frame(void *frame)",
        "As Init_stack, for the whole frame that has this fp and no word of its caller."
            + " RUBY_INIT_STACK uses it.",
        c ->
            initStack(
                c, c.word(0) - (c.machine().spec().stackGrowsUp() ? 0 : c.memory().wordSize())));
  }

  private static void initStack(RubyCall c, long given) {
    long local = given != 0 ? given : c.machine().cpu().fp();
    if (!c.machine().stack().area().holds(local)) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          Quantity.hex(local)
              + " is not an address on the stack; pass that of a frame slot, with lea");
    }
    c.space().roots().stackStart().include(local);
  }

  private static long stackLength(RubyCall c) {
    StackStart start = c.space().roots().stackStart();
    long sp = c.machine().cpu().sp();
    if (c.word(0) != 0) {
      c.memory().setWord(c.word(0), Math.min(sp, start.address()));
    }
    return start.wordsTo(sp);
  }

  private static void written(RubyCall c, long owner, long value) {
    c.space().collector().written(owner, value);
    c.space().supervision().barrier(owner, value);
  }

  private static long figure(RubyCall c) {
    c.space().hooks().probe().figureRead();
    Map<String, Long> figures = c.space().statistics().flattened();
    Long figure = figures.get(c.text(0));
    if (figure == null) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "there is no figure '" + c.text(0) + "'" + Spelling.suggest(c.text(0), figures.keySet()));
    }
    return figure;
  }
}
