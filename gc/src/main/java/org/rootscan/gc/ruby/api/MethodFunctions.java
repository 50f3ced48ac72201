package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;

/** Defining and calling methods, and making instances. */
final class MethodFunctions extends ExportGroup<RubyCall> {

  MethodFunctions() {
    super("Methods", "rootscan/functions.h");
    procedure(
        "void rb_define_method(VALUE klass, const char *name, VALUE (*function)(ANYARGS), int"
            + " arity)",
        "The function takes (self, arguments...); with arity -1, (argc, argv, self); with -2,"
            + " (self, array).",
        c -> define(c, c.value(0)));
    alias("rb_define_private_method", "rb_define_method");
    procedure(
        "void rb_define_singleton_method(VALUE object, const char *name, VALUE"
            + " (*function)(ANYARGS), int arity)",
        "A method of one object.",
        c -> define(c, c.classes().singletonOf(c.word(0))));
    procedure(
        "void rb_define_module_function(VALUE module, const char *name, VALUE (*function)(ANYARGS),"
            + " int arity)",
        "Defines a method, and a singleton method, as rb_define_method does.",
        c -> {
          define(c, c.value(0));
          define(c, c.classes().singletonOf(c.word(0)));
        });
    procedure(
        "void rb_undef_method(VALUE klass, const char *name)",
        "Hides an inherited method.",
        c -> c.control().dispatch().define(c.space().modifiable(c.value(0)), c.text(1), 0, 0));
    function(
        "int rb_respond_to(VALUE receiver, ID name)",
        "1 if it has the method, else 0.",
        c -> c.control().dispatch().respondsTo(c.word(0), c.word(1)) ? 1 : 0);
    function(
        "VALUE rb_funcall(VALUE receiver, ID name, int argc, ...)",
        "Calls a method. Pending finalizers run first: under ruby18, only at every 256th call.",
        c -> c.control().dispatch().tailCall(c.value(0), c.word(1), c.values(3, c.integer(2))));
    function(
        "VALUE rb_funcallv(VALUE receiver, ID name, int argc, const VALUE *argv)",
        "As rb_funcall, with the arguments in an array.",
        c ->
            c.control()
                .dispatch()
                .tailCall(
                    c.value(0), c.word(1), c.control().dispatch().arguments(c.word(2), c.word(3))));
    alias("rb_funcall2", "rb_funcallv");
    function(
        "VALUE rb_proc_new(VALUE (*function)(ANYARGS), VALUE value)",
        "A Proc, whose call runs function(first argument, value, argc, argv).",
        c -> c.control().procs().create(c.word(0), c.word(1)));
    procedure(
        "void rb_define_alloc_func(VALUE klass, VALUE (*function)(ANYARGS))",
        "Has function(klass) make the instances of a class and its subclasses.",
        c -> c.control().allocators().define(c.word(0), c.word(1)));
    procedure(
        "void rb_undef_alloc_func(VALUE klass)",
        "Makes allocating an instance raise TypeError.",
        c -> c.control().allocators().define(c.word(0), 0));
    function(
        "VALUE rb_obj_alloc(VALUE klass)",
        "An instance from the class's allocator.",
        c -> c.control().allocators().allocate(c.word(0)));
    function(
        "void rb_obj_call_init(VALUE object, int argc, const VALUE *argv)",
        "Calls initialize.",
        c -> c.control().allocators().initialize(c.value(0), c.word(1), c.word(2)));
    function(
        "VALUE rb_class_new_instance(int argc, const VALUE *argv, VALUE klass)",
        "Allocates, and calls initialize.",
        c -> c.control().allocators().newInstance(c.word(2)));
    procedure(
        "void rb_define_alias(VALUE klass, const char *name, const char *old)",
        "Gives one of the program's methods another name.",
        c -> c.control().dispatch().alias(c.value(0), c.id(1), c.id(2)));
    function(
        "int rb_scan_args(int argc, const VALUE *argv, const char *format, ...)",
        "Stores arguments through the pointers that follow, by a format such as \"11*\". Returns"
            + " argc.",
        ArgumentScan::run);
    procedure(
        "void rb_check_arity(int argc, int least, int most)",
        "Raises ArgumentError unless the count is in the range; -1 sets no upper limit.",
        c -> ArgumentScan.checkCount(c.integer(0), c.integer(1), c.integer(2)));
  }

  private static void define(RubyCall c, long klass) {
    c.control()
        .dispatch()
        .define(
            c.space().modifiable(klass),
            c.text(1),
            c.machine().code().target(c.word(2)),
            c.integer(3));
  }
}
