package org.rootscan.gc.bridge;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;

/**
 * What the guest can answer without Ruby: the contents of mirrors, and all that has to do with
 * collecting.
 */
final class MirrorFunctions extends ExportGroup<Conversation> {
  MirrorFunctions() {
    super("Mirrors and the collector", BridgeLibrary.HEADER);
    function(
        "VALUE rs_fresh(VALUE object)", "Brings a mirror's slot up to date.", c -> fresh(c).slot);
    function(
        "void *rs_contents(VALUE object)",
        "The bytes of a String, or the elements of an Array.",
        MirrorFunctions::contents);
    function(
        "int rs_has_hidden_class(VALUE object)",
        "Whether its class is a singleton.",
        c -> fresh(c).has(Wire.HAS_HIDDEN_CLASS) ? 1 : 0);
    function(
        "VALUE rs_literal(VALUE string)",
        "Says that Ruby would not have copied a new String's bytes.",
        c -> {
          given(c, 0).isLiteral = true;
          return c.word(0);
        });
    function("[[noreturn]] void rs_serve(void)", "Waits for Ruby's calls.", Conversation::proceed);
    function(
        "[[noreturn]] void rs_bug(const char *message)",
        "Faults.",
        c -> {
          throw RuntimeFault.ABORT.because("the extension called rb_bug: " + c.text(0));
        });
    function(
        "[[noreturn]] void rs_unsupported(const char *name)",
        "Stands for a function that there is not.",
        c -> {
          throw RuntimeFault.UNSUPPORTED.because("rootscan does not support " + c.text(0));
        });
    function(
        "void *rs_xrealloc(void *block, size_t size)",
        "Allocates or resizes where a collection can start; 0 if there is no room.",
        c -> {
          c.heap.mayCollect();
          return c.word(0) == 0
              ? c.libc().heap().allocate(c.word(1), true)
              : c.libc().heap().reallocate(c.word(0), Math.max(1, c.word(1)));
        });
    procedure("void ruby_xfree(void *block)", "Frees.", c -> c.libc().heap().free(c.word(0)));
    procedure(
        "void rs_collect(void)",
        "Collects, and runs the dfrees of what Ruby has dropped.",
        c -> c.heap.collect());
    procedure(
        "void rs_allow_collections(int allowed)",
        "Follows rb_gc_enable and rb_gc_disable.",
        c -> c.heap.disabled = c.integer(0) == 0);
    function(
        "int rb_during_gc(void)",
        "Whether a collection is running.",
        c -> c.heap.collecting ? 1 : 0);
    procedure("void rb_gc_adjust_memory_usage(ssize_t bytes)", "Does nothing.", c -> {});
    procedure("void rb_gc_force_recycle(VALUE object)", "Does nothing, as from Ruby 3.1.", c -> {});
    defineMarking();
    defineRoots();
  }

  private void defineMarking() {
    procedure(
        "void rb_gc_mark(VALUE value)",
        "Marks and pins.",
        c ->
            c.heap.mark(
                (scan, edges) -> {
                  if (c.mirrors.probe.marking(c.word(0))) {
                    edges.pinned(c.word(0));
                  }
                }));
    procedure(
        "void rb_gc_mark_movable(VALUE value)",
        "Marks.",
        c ->
            c.heap.mark(
                (scan, edges) -> {
                  if (c.mirrors.probe.marking(c.word(0))) {
                    edges.movable(c.word(0));
                  }
                }));
    procedure(
        "void rb_gc_mark_maybe(VALUE word)",
        "Marks and pins, if the word is an object.",
        c -> c.heap.mark((scan, edges) -> scan.markMaybe(c.word(0), edges)));
    procedure(
        "void rb_gc_mark_locations(const VALUE *from, const VALUE *to)",
        "As rb_gc_mark_maybe, for each word of a range.",
        c ->
            c.heap.mark(
                (scan, edges) -> {
                  if (c.word(1) > c.word(0)) {
                    scan.markLocations(c.word(0), c.word(1), edges);
                  }
                }));
    function(
        "VALUE rb_gc_location(VALUE value)",
        "Where an object is now.",
        c -> {
          c.mirrors.probe.locating(c.word(0));
          return c.word(0);
        });
  }

  private void defineRoots() {
    procedure(
        "void rb_gc_register_address(VALUE *address)",
        "Makes a word a root.",
        c -> {
          c.heap.mayCollect();
          c.heap.register(c.word(0));
        });
    procedure(
        "void rb_gc_unregister_address(VALUE *address)",
        "Undoes that.",
        c -> c.heap.unregister(c.word(0)));
    procedure(
        "void rb_gc_register_mark_object(VALUE object)",
        "Keeps an object where it is for ever.",
        c -> {
          if (!Wire.isImmediate(c.word(0))) {
            given(c, 0).isPinned = true;
          }
        });
    procedure(
        "void rb_gc_writebarrier(VALUE owner, VALUE value)",
        "Reports a store.",
        c -> {
          c.mirrors.probe.takingArgument(0);
          c.mirrors.probe.takingArgument(1);
          if (c.heap.supervisor != null) {
            c.heap.supervisor.barrier(c.word(0), c.word(1));
          }
        });
    procedure(
        "void rb_gc_writebarrier_unprotect(VALUE object)",
        "Lets an object be stored into without barriers.",
        c -> given(c, 0).isUnprotected = true);
  }

  private static Mirror given(Conversation c, int index) {
    c.mirrors.probe.takingArgument(index);
    return c.mirrors.require(c.word(index));
  }

  /** One that has gone still has what it had, for a program that carries on after an error. */
  private static Mirror fresh(Conversation c) {
    c.mirrors.probe.takingArgument(0);
    Mirror mirror = c.mirrors.at(c.word(0));
    mirror = mirror != null ? mirror : c.mirrors.require(c.word(0));
    if (!mirror.has(Wire.IS_WATCHED) && !mirror.isGone && c.hasGvl()) {
      c.ask(Wire.REFRESH, new Outgoing().put(mirror.real));
    }
    return mirror;
  }

  private static long contents(Conversation c) {
    Mirror mirror = c.mirrors.at(c.word(0));
    if (mirror != null && mirror.type() != Mirror.T_STRING && mirror.type() != Mirror.T_ARRAY) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "RSTRING_PTR or RARRAY_PTR was given " + c.heap.kindOf(mirror.slot).withArticle());
    }
    if (mirror != null && mirror.buffer == 0 && !mirror.isGone && c.hasGvl()) {
      c.ask(Wire.FETCH, new Outgoing().put(mirror.real));
    }
    mirror = fresh(c);
    if (mirror.buffer == 0 && !mirror.isGone && c.hasGvl()) {
      c.ask(Wire.FETCH, new Outgoing().put(mirror.real));
    }
    if (mirror.buffer == 0) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "an object's contents cannot be fetched without the GVL, or once it has been freed");
    }
    return mirror.buffer;
  }
}
