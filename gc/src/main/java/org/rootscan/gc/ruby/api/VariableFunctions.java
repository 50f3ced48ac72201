package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;

/** Instance variables, constants and globals. */
final class VariableFunctions extends ExportGroup<RubyCall> {

  VariableFunctions() {
    super("Variables and constants", "rootscan/functions.h");
    function(
        "VALUE rb_ivar_get(VALUE owner, ID name)",
        "An instance variable of any value, or nil.",
        c -> c.types().instances().variable(c.value(0), c.word(1)));
    function(
        "VALUE rb_ivar_set(VALUE owner, ID name, VALUE value)",
        "Sets an instance variable. An Object holds three in its slot, and anything else is a"
            + " generic ivar.",
        c -> setVariable(c, c.word(1)));
    function(
        "VALUE rb_iv_get(VALUE owner, const char *name)",
        "As rb_ivar_get.",
        c -> c.types().instances().variable(c.value(0), c.id(1)));
    function(
        "VALUE rb_iv_set(VALUE owner, const char *name, VALUE value)",
        "As rb_ivar_set.",
        c -> setVariable(c, c.id(1)));
    function(
        "VALUE rb_const_get(VALUE klass, ID name)",
        "A constant of a class, its ancestors or Object; NameError if there is none.",
        c -> c.classes().constant(c.word(0), c.word(1)));
    procedure(
        "void rb_const_set(VALUE klass, ID name, VALUE value)",
        "Sets a constant.",
        c -> c.classes().setConstant(c.word(0), c.word(1), c.value(2)));
    procedure(
        "void rb_define_const(VALUE klass, const char *name, VALUE value)",
        "Sets a constant, whose value does not move while the constant holds it.",
        c ->
            c.space().graph().pinConstant(c.classes().setConstant(c.word(0), c.id(1), c.value(2))));
    function(
        "VALUE rb_gv_get(const char *name)",
        "A global variable, or nil.",
        c -> c.control().globals().get(c.text(0)));
    function(
        "VALUE rb_gv_set(const char *name, VALUE value)",
        "Sets a global variable, and calls its trace.",
        c -> c.control().globals().set(c.text(0), c.value(1)));
    procedure(
        "void rb_define_variable(const char *name, VALUE *address)",
        "Makes a word of the program's a global variable, and so a root.",
        c -> c.control().globals().define(c.text(0), c.word(1)));

    declaredIn("rootscan.h");
    procedure(
        "void rs_trace_var(const char *name, VALUE callable)",
        "Has a callable called with each new value of a global variable; nil stops it.",
        c -> c.control().globals().trace(c.text(0), c.value(1)));
  }

  private static long setVariable(RubyCall c, long id) {
    c.types().instances().setVariable(c.value(0), id, c.value(2));
    return c.word(2);
  }
}
