package org.rootscan.gc.ruby.api;

import java.util.List;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.BuiltinClass;

/** Raising and rescuing. */
final class ExceptionFunctions extends ExportGroup<RubyCall> {

  ExceptionFunctions() {
    super("Exceptions", "rootscan/functions.h");
    function(
        "[[printf]] [[noreturn]] void rb_raise(VALUE klass, const char *format, ...)",
        "Raises an exception. If nothing catches it, the program faults.",
        c ->
            raise(
                c, c.control().errors().create(c.word(0), new RubyFormat(c).format(1, c.rest(2)))));
    function(
        "VALUE rb_exc_new_cstr(VALUE klass, const char *message)",
        "An exception that has not been raised.",
        c -> c.control().errors().create(c.word(0), c.text(1)));
    alias("rb_exc_new2", "rb_exc_new_cstr");
    function(
        "[[noreturn]] void rb_exc_raise(VALUE exception)",
        "Raises an exception object, or a new one of a class.",
        c ->
            raise(
                c,
                c.space().typeOf(c.word(0)) == ObjectType.CLASS
                    ? c.control().errors().withMessage(c.word(0), Values.NIL)
                    : c.word(0)));
    function(
        "[[noreturn]] void rb_memerror(void)",
        "Raises the NoMemoryError that was made in advance.",
        c -> {
          throw c.space().outOfMemory();
        });
    function(
        "[[printf]] [[noreturn]] void rb_bug(const char *format, ...)",
        "Faults, with this message.",
        c -> {
          throw RuntimeFault.ABORT.because(new RubyFormat(c).format(0, c.rest(1)));
        });
    function(
        "VALUE rb_errinfo(void)",
        "The exception that was last raised in this thread, or nil.",
        c -> c.state().error);
    procedure(
        "void rb_set_errinfo(VALUE exception)",
        "Sets what rb_errinfo gives; nil lets the exception die.",
        c ->
            c.state().error =
                c.value(0) != Values.NIL && c.space().isModern()
                    ? c.control().errors().expectException(c.word(0))
                    : c.word(0));
    function(
        "VALUE rb_protect(VALUE (*function)(ANYARGS), VALUE data, int *state)",
        "Calls function(data). Stores 0 and returns its result, or after a jump stores the state"
            + " and returns nil.",
        c -> c.control().rescues().protect());
    function(
        "[[noreturn]] void rb_jump_tag(int state)",
        "Carries on a jump that rb_protect stopped.",
        c -> {
          if (c.integer(0) == 0) {
            throw RuntimeFault.BAD_ARGUMENT.because(
                "state 0 means that there was no jump to carry on");
          }
          return c.control().jumps().jump(c.integer(0));
        });
    function(
        "VALUE rb_ensure(VALUE (*body)(ANYARGS), VALUE data, VALUE (*cleanup)(ANYARGS), VALUE"
            + " more)",
        "Calls body(data), and then cleanup(more) whatever happens.",
        c -> c.control().rescues().ensure());
    function(
        "VALUE rb_rescue(VALUE (*body)(ANYARGS), VALUE data, VALUE (*handler)(ANYARGS), VALUE"
            + " more)",
        "Calls body(data), and on a StandardError handler(more, exception).",
        c -> c.control().rescues().rescue(List.of(c.classes().get(BuiltinClass.STANDARD_ERROR))));
    function(
        "VALUE rb_rescue2(VALUE (*body)(ANYARGS), VALUE data, VALUE (*handler)(ANYARGS), VALUE"
            + " more, ...)",
        "As rb_rescue, for the classes that follow; 0 ends them.",
        c -> c.control().rescues().rescue(c.wordsToZero(4)));
    function(
        "VALUE rb_exc_new_str(VALUE klass, VALUE message)",
        "An exception whose message is this String.",
        c -> c.control().errors().withMessage(c.word(0), c.string(c.value(1))));
    function(
        "VALUE rb_exc_new(VALUE klass, const char *bytes, long length)",
        "An exception whose message is these bytes.",
        c ->
            c.control()
                .errors()
                .withMessage(c.word(0), c.types().strings().create(c.word(1), c.signed(2))));
    procedure(
        "[[printf]] void rb_warn(const char *format, ...)",
        "Writes a warning to standard error.",
        c -> c.console().printError("warning: " + new RubyFormat(c).format(0, c.rest(1)) + "\n"));
  }

  private static long raise(RubyCall c, long exception) {
    return c.control().jumps().raise(c.control().errors().expectException(exception));
  }
}
