package org.rootscan.gc.runtime;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Builtin;

/** Classes, methods and variables. */
final class ClassChapter extends Chapter {
  ClassChapter() {
    super("Classes, methods and variables");
    function(
        "ID rb_intern(const char *name)",
        "A name's ID. A new name is copied with xmalloc.",
        c -> c.id(0));
    function(
        "const char *rb_id2name(ID id)",
        "An ID's name, or 0.",
        c -> c.world().symbols().address(c.word(0)));
    function(
        "VALUE rb_id2str(ID id)",
        "Likewise, as a frozen String that lives for ever.",
        c -> c.world().symbols().string(c.word(0), c.world().strings()));
    function("VALUE ID2SYM(ID id)", "An ID's symbol.", c -> Values.symbol(c.word(0)));
    function(
        "ID SYM2ID(VALUE symbol)",
        "A symbol's ID.",
        c -> Values.idOf(c.space().expect(c.word(0), ObjectType.SYMBOL)));
    classes();
    methods();
    variables();
    for (Builtin builtin : Builtin.values()) {
      variable("VALUE " + builtin.variable(), builtin.title() + ".", c -> c.classes().get(builtin));
    }
  }

  private void classes() {
    function(
        "VALUE rb_define_class(const char *name, VALUE superclass)",
        "Finds or makes a class, which lives for ever.",
        c -> c.classes().define(c.world().objectClass(), c.text(0), superclass(c, 1)));
    function(
        "VALUE rb_define_class_under(VALUE outer, const char *name, VALUE superclass)",
        "Likewise, inside a class or a module.",
        c -> c.classes().define(c.word(0), c.text(1), superclass(c, 2)));
    function(
        "VALUE rb_define_module(const char *name)",
        "Finds or makes a module, which lives for ever.",
        c -> c.classes().define(c.world().objectClass(), c.text(0), 0));
    function(
        "VALUE rb_define_module_under(VALUE outer, const char *name)",
        "Likewise, inside a class or a module.",
        c -> c.classes().define(c.word(0), c.text(1), 0));
    function(
        "VALUE rb_class_new(VALUE superclass)",
        "A class with no name, which can be collected.",
        c -> c.classes().newClass(c.word(0)));
    function(
        "VALUE rb_module_new(void)",
        "A module with no name, which can be collected.",
        c -> c.classes().newModule());
    procedure(
        "void rb_include_module(VALUE klass, VALUE module)",
        "Puts an iclass for the module among the class's ancestors.",
        c -> c.classes().include(c.word(0), c.word(1)));
    function(
        "VALUE rb_singleton_class(VALUE object)",
        "An object's own class, made if it has none.",
        c -> c.classes().singletonOf(c.word(0)));
    function(
        "VALUE rb_obj_class(VALUE value)",
        "A value's class, passing over singleton classes.",
        c -> c.classes().real(c.classes().classOf(c.word(0))));
    function(
        "VALUE rb_class_of(VALUE value)",
        "Where the search for a value's methods starts.",
        c -> c.classes().classOf(c.word(0)));
    function(
        "VALUE rb_obj_is_kind_of(VALUE value, VALUE klass)",
        "Whether that is among its class's ancestors.",
        c -> Values.bool(c.classes().isKindOf(c.word(0), c.word(1))));
    function(
        "const char *rb_class2name(VALUE klass)",
        "A class's name, or 0.",
        c -> c.classes().nameAddress(c.word(0)));
    function(
        "const char *rb_obj_classname(VALUE value)",
        "The name of a value's class, or 0.",
        c -> c.classes().nameAddress(c.classes().classOf(c.word(0))));
  }

  private void methods() {
    procedure(
        "void rb_define_method(VALUE klass, const char *name, void *function, int arity)",
        "The function takes (self, arguments...); with arity -1, (argc, argv, self); with -2,"
            + " (self, array).",
        c -> define(c, c.value(0)));
    alias("rb_define_private_method");
    procedure(
        "void rb_define_singleton_method(VALUE object, const char *name, void *function, int"
            + " arity)",
        "A method of one object.",
        c -> define(c, c.classes().singletonOf(c.word(0))));
    procedure(
        "void rb_define_module_function(VALUE module, const char *name, void *function, int arity)",
        "Both of those.",
        c -> {
          define(c, c.value(0));
          define(c, c.classes().singletonOf(c.word(0)));
        });
    procedure(
        "void rb_undef_method(VALUE klass, const char *name)",
        "Hides an inherited method.",
        c -> c.control().dispatch().define(c.value(0), c.text(1), 0, 0));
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
        "Likewise, with the arguments in an array.",
        c ->
            c.control()
                .dispatch()
                .tailCall(
                    c.value(0), c.word(1), c.control().dispatch().arguments(c.word(2), c.word(3))));
    alias("rb_funcall2");
    function(
        "VALUE rb_proc_new(void *function, VALUE value)",
        "A Proc, whose call runs function(first argument, value, argc, argv).",
        c -> c.control().procs().create(c.word(0), c.word(1)));
    procedure(
        "void rb_define_alloc_func(VALUE klass, void *function)",
        "Has function(klass) make the instances of a class and its subclasses.",
        c -> c.control().allocators().define(c.word(0), c.word(1)));
    procedure(
        "void rb_undef_alloc_func(VALUE klass)",
        "Makes allocating one raise TypeError.",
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
  }

  private void variables() {
    function(
        "VALUE rb_ivar_get(VALUE owner, ID name)",
        "An instance variable of any value, or nil.",
        c -> c.world().instances().variable(c.value(0), c.word(1)));
    function(
        "VALUE rb_ivar_set(VALUE owner, ID name, VALUE value)",
        "Sets one. An Object holds three in its slot, and anything else is a generic ivar.",
        c -> setVariable(c, c.word(1)));
    function(
        "VALUE rb_iv_get(VALUE owner, const char *name)",
        "As rb_ivar_get.",
        c -> c.world().instances().variable(c.value(0), c.id(1)));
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
        c -> c.classes().setOwn(c.word(0), Field.RCLASS_IV_TBL, c.word(1), c.value(2)));
    procedure(
        "void rb_define_const(VALUE klass, const char *name, VALUE value)",
        "Likewise, and the value does not move while the constant holds it.",
        c ->
            c.space()
                .graph()
                .pinConstant(
                    c.classes().setOwn(c.word(0), Field.RCLASS_IV_TBL, c.id(1), c.value(2))));
    procedure(
        "void rb_define_alias(VALUE klass, const char *name, const char *old)",
        "Gives one of the program's methods another name.",
        c -> c.control().dispatch().alias(c.value(0), c.id(1), c.id(2)));
    function(
        "VALUE rb_gv_get(const char *name)",
        "A global variable, or nil.",
        c -> c.control().globals().get(c.text(0)));
    function(
        "VALUE rb_gv_set(const char *name, VALUE value)",
        "Sets one, and calls its trace.",
        c -> c.control().globals().set(c.text(0), c.value(1)));
    procedure(
        "void rb_define_variable(const char *name, VALUE *address)",
        "Makes a word of the program's a global variable, and so a root.",
        c -> c.control().globals().define(c.text(0), c.word(1)));
    procedure(
        "void rs_trace_var(const char *name, VALUE callable)",
        "Has that called with each new value; nil stops it.",
        c -> c.control().globals().trace(c.text(0), c.value(1)));
  }

  private static long superclass(Call c, int index) {
    return c.space().expect(c.word(index), ObjectType.CLASS);
  }

  private static void define(Call c, long klass) {
    c.control()
        .dispatch()
        .define(klass, c.text(1), c.machine().code().target(c.word(2)), c.integer(3));
  }

  private static long setVariable(Call c, long id) {
    c.world().instances().setVariable(c.value(0), id, c.value(2));
    return c.word(2);
  }
}
