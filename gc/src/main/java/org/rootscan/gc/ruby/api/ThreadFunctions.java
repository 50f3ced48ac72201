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
}
