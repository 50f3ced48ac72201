package org.rootscan.gc.ruby.api;

import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;

/** Finalizers, ids, and the start and end of the runtime. */
final class FinalizerFunctions extends ExportGroup<RubyCall> {

  FinalizerFunctions() {
    super("Finalizers, ids and the end of the program", "rootscan/functions.h");
    function(
        "VALUE rb_define_finalizer(VALUE object, VALUE callable)",
        "Has a callable called with the object's id some time after it dies. Returns [0,"
            + " callable].",
        c -> c.control().finalizers().define(c.value(0), c.value(1)));
    function(
        "VALUE rb_undefine_finalizer(VALUE object)",
        "Removes an object's finalizers.",
        c -> c.control().finalizers().undefine(c.value(0)));
    procedure(
        "void rb_gc_copy_finalizer(VALUE to, VALUE from)",
        "Makes one object share another's finalizers.",
        c -> c.control().finalizers().copy(c.value(0), c.value(1)));
    procedure(
        "void rb_gc_finalize_deferred(void)",
        "Runs the finalizers of objects that have been found dead.",
        c -> c.control().finalizers().runPending());
    procedure(
        "void rb_gc_force_recycle(VALUE object)",
        "Under ruby18, frees the slot at once, and nothing that it owns.",
        c -> {
          if (Values.isSpecial(c.value(0))) {
            return;
          }
          if (!c.space().supervision().isOn()) {
            c.space().collector().recycle(c.word(0));
          } else if (c.space().collector().recycles() && !c.space().isCollecting()) {
            c.space().hooks().probe().objectRecycled(c.word(0));
          }
        });
    function(
        "VALUE rb_obj_id(VALUE value)",
        "A value's object_id, an Integer.",
        c -> c.control().identities().idOf(c.value(0)));
    procedure(
        "void rb_set_end_proc(void (*function)(ANYARGS), VALUE data)",
        "Has function(data) called when the program ends, the newest first.",
        c -> c.control().shutdown().addEndProc(c.word(0), c.word(1)));
    procedure(
        "void ruby_init(void)", "Does nothing: the runtime is ready before main starts.", c -> {});
    function(
        "int ruby_cleanup(int status)",
        "Does now what the end of the program does: end procs, all finalizers, all dfrees. Returns"
            + " the status.",
        c -> {
          c.control().shutdown().run();
          return c.word(0);
        });

    declaredIn("rootscan.h");
    function(
        "VALUE rs_add_finalizer(VALUE callable)",
        "Adds an old-style finalizer, which is called for every object that is finalized.",
        c -> c.control().finalizers().addOldStyle(c.value(0)));
    function(
        "VALUE rs_remove_finalizer(VALUE callable)",
        "Removes an old-style finalizer.",
        c -> c.control().finalizers().removeOldStyle(c.value(0)));
    function(
        "VALUE rs_call_finalizer(VALUE object)",
        "Has an object finalized, though it has no finalizer of its own.",
        c -> c.control().finalizers().watch(c.value(0)));
    function(
        "VALUE rs_id2ref(VALUE id)",
        "The value with that id; RangeError if there is none.",
        c -> c.control().identities().objectWith(c.value(0)));
    function(
        "VALUE rs_each_object(VALUE klass, void *function, VALUE data)",
        "Calls function(object, data) for each visible object of a class, or of any if given nil."
            + " Returns the count.",
        c -> c.control().iterators().objects());
  }
}
