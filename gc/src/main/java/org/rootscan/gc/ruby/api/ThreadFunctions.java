package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;

/** Green threads. */
final class ThreadFunctions extends ExportGroup<RubyCall> {

  ThreadFunctions() {
    super("Threads", "rootscan/functions.h");
    function(
        "VALUE rb_thread_create(VALUE (*function)(ANYARGS), void *data)",
        "A thread that runs function(data), at once, on a stack of its own.",
        c -> c.control().threads().create(c.word(0), c.word(1)));
    function(
        "VALUE rb_thread_current(void)",
        "The running thread.",
        c -> c.control().threads().current());
    function(
        "VALUE rb_thread_main(void)",
        "The first thread. When it ends, so does the program.",
        c -> c.control().threads().main());
    function(
        "void rb_thread_schedule(void)",
        "Gives the next thread that can run its turn.",
        c -> c.control().threads().pass());
    function(
        "VALUE rb_thread_stop(void)",
        "Stops until woken. If nothing refers to the thread, a collection has it killed.",
        c -> c.control().threads().stop());
    function(
        "VALUE rb_thread_wakeup(VALUE thread)",
        "Lets a stopped thread have turns again.",
        c -> c.control().threads().wake(c.word(0)));
    function(
        "VALUE rb_thread_kill(VALUE thread)",
        "Has a thread unwind and end, and gives up the turn.",
        c -> c.control().threads().kill(c.word(0)));

    declaredIn("ruby/thread.h");
    function(
        "void *rb_thread_call_without_gvl(void *(*function)(void *), void *data,"
            + " rb_unblock_function_t *unblock, void *unblock_data)",
        "Returns function(data), which may not use Ruby's objects. Other threads could collect"
            + " meanwhile; here none runs.",
        c -> callSettingGvl(c, true));
    alias("rb_thread_call_without_gvl2", "rb_thread_call_without_gvl");
    function(
        "void *rb_nogvl(void *(*function)(void *), void *data, rb_unblock_function_t *unblock, void"
            + " *unblock_data, int flags)",
        "As rb_thread_call_without_gvl.",
        c -> callSettingGvl(c, true));
    function(
        "void *rb_thread_call_with_gvl(void *(*function)(void *), void *data)",
        "From such a function: returns function(data), which may use them again.",
        c -> callSettingGvl(c, false));
    declaredIn("rootscan.h");
    procedure(
        "void rs_thread_stack_size(size_t bytes)",
        "Sets the stack size of later threads. It starts as 256k.",
        c -> c.control().threads().setStackSize(c.word(0)));
    function(
        "VALUE rs_thread_join(VALUE thread)",
        "Waits for a thread to end, and raises what it died of.",
        c -> c.control().threads().join(c.word(0), false));
    function(
        "VALUE rs_thread_value(VALUE thread)",
        "Joins a thread, and returns its function's result.",
        c -> c.control().threads().join(c.word(0), true));
    function(
        "int rs_thread_alive(VALUE thread)",
        "1 if a thread has yet to end, else 0.",
        c -> c.control().threads().isAlive(c.word(0)) ? 1 : 0);
  }

  private static long callSettingGvl(RubyCall c, boolean without) {
    c.space().supervision().mayCollect();
    boolean before = c.space().supervision().setWithoutGvl(without);
    return c.calls()
        .call(c.word(0), new long[] {c.word(1)}, c.control().afterGvlChange(), before ? 1 : 0);
  }
}
