package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.ruby.BuiltinClass;

/** Classes and modules. */
final class ClassFunctions extends ExportGroup<RubyCall> {

  ClassFunctions() {
    super("Classes and modules", "rootscan/functions.h");
    for (BuiltinClass builtin : BuiltinClass.values()) {
      variable("VALUE " + builtin.variable(), builtin.title() + ".", c -> c.classes().get(builtin));
    }
    function(
        "VALUE rb_define_class(const char *name, VALUE superclass)",
        "Finds or makes a class, which lives for ever.",
        c -> c.classes().define(c.types().objectClass(), c.text(0), superclass(c, 1)));
    function(
        "VALUE rb_define_class_under(VALUE outer, const char *name, VALUE superclass)",
        "Finds or makes a class inside a class or a module.",
        c -> c.classes().define(c.word(0), c.text(1), superclass(c, 2)));
    function(
        "VALUE rb_define_module(const char *name)",
        "Finds or makes a module, which lives for ever.",
        c -> c.classes().define(c.types().objectClass(), c.text(0), 0));
    function(
        "VALUE rb_define_module_under(VALUE outer, const char *name)",
        "Finds or makes a module inside a class or a module.",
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
        "Whether a class or a module is among the ancestors of a value's class.",
        c -> Values.bool(c.classes().isKindOf(c.word(0), c.word(1))));
    function(
        "const char *rb_class2name(VALUE klass)",
        "A class's name, or 0.",
        c -> c.classes().nameAddress(c.word(0)));
    function(
        "const char *rb_obj_classname(VALUE value)",
        "The name of a value's class, or 0.",
        c -> c.classes().nameAddress(c.classes().classOf(c.word(0))));
    function(
        "VALUE rb_class_name(VALUE klass)",
        "A class's name, as a String.",
        c -> c.types().strings().create(c.classes().nameOf(c.value(0)).getBytes(ISO_8859_1)));
    function(
        "VALUE rb_obj_is_instance_of(VALUE value, VALUE klass)",
        "Whether a value's class is exactly this one.",
        c ->
            Values.bool(
                c.classes().real(c.classes().classOf(c.word(0)))
                    == c.classes().expectModule(c.word(1))));
  }

  private static long superclass(RubyCall c, int index) {
    if (c.word(index) == 0 && c.space().isModern()) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("a class needs a superclass");
    }
    return c.space().expect(c.word(index), ObjectType.CLASS);
  }
}
