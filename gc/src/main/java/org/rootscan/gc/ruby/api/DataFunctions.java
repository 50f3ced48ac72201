package org.rootscan.gc.ruby.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.WrappedStructs;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.isa.Register;

/** Wrapped structs, and what their dmark functions call. */
final class DataFunctions extends ExportGroup<RubyCall> {

  DataFunctions() {
    super("Wrapped structs", "rootscan/functions.h");
    function(
        "VALUE rb_data_object_wrap(VALUE klass, void *data, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC"
            + " dfree)",
        "Wraps a struct. dmark and dfree may be 0, and dfree RUBY_DEFAULT_FREE. Class 0 hides the"
            + " object.",
        c -> c.space().wrapped().wrap(c.word(0), c.word(1), c.word(2), c.word(3)));
    alias("rb_data_object_alloc", "rb_data_object_wrap");
    function(
        "VALUE rb_data_object_zalloc(VALUE klass, size_t size, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC"
            + " dfree)",
        "Wraps a new, zeroed struct, whose address is also returned in o1.",
        c ->
            withData(
                c,
                c.space()
                    .wrapped()
                    .wrap(
                        c.word(0),
                        c.space().xmalloc().allocateZeroed(c.word(1), 1),
                        c.word(2),
                        c.word(3))));
    function(
        "VALUE rb_data_typed_object_wrap(VALUE klass, void *data, const rb_data_type_t *type)",
        "Wraps a struct whose functions are in its type.",
        c -> c.space().wrapped().wrapTyped(c.word(0), c.word(1), c.word(2)));
    function(
        "VALUE rb_data_typed_object_zalloc(VALUE klass, size_t size, const rb_data_type_t *type)",
        "Wraps a new, zeroed struct, whose address is also returned in o1.",
        c -> {
          long object = c.space().wrapped().wrapTyped(c.word(0), 0, c.word(2));
          c.space().wrapped().setData(object, c.space().xmalloc().allocateZeroed(c.word(1), 1));
          return withData(c, object);
        });
    function(
        "void *DATA_PTR(VALUE object)",
        "The struct. This pointer does not keep the object alive.",
        c -> c.space().wrapped().data(c.word(0)));
    function(
        "void *rb_data_object_get(VALUE object)",
        "As DATA_PTR; TypeError if the struct has a type.",
        c -> c.space().wrapped().data(c.space().wrapped().expectUntyped(c.word(0))));
    function(
        "void *rb_check_typeddata(VALUE object, const rb_data_type_t *type)",
        "The struct; TypeError unless it has this type, or one with it as a parent.",
        DataFunctions::checked);
    function(
        "int rb_typeddata_is_kind_of(VALUE object, const rb_data_type_t *type)",
        "1 if rb_check_typeddata would pass, else 0.",
        c -> c.space().wrapped().isKindOf(c.word(0), c.word(1)) ? 1 : 0);
    procedure(
        "void rb_gc_mark(VALUE value)",
        "In a dmark: marks a value, and pins it.",
        c -> marking(c).pinned(markable(c, c.word(0))));
    procedure(
        "void rb_gc_mark_maybe(VALUE word)",
        "In a dmark: marks and pins what a word points at, if it passes the pointer test.",
        c -> c.space().roots().rootScan().markMaybe(c.word(0), marking(c)));
    procedure(
        "void rb_gc_mark_locations(const VALUE *start, const VALUE *end)",
        "In a dmark: rb_gc_mark_maybe of each word before the end.",
        c -> c.space().roots().rootScan().markLocations(c.word(0), c.word(1), marking(c)));
    procedure(
        "void rb_mark_tbl(st_table *table)",
        "Marks and pins a table's values.",
        c -> markTable(c, false, true, marking(c)::pinned));
    procedure(
        "void rb_mark_tbl_no_pin(st_table *table)",
        "Marks a table's values, and lets them move.",
        c -> markTable(c, false, true, marking(c)::movable));
    procedure(
        "void rb_mark_set(st_table *table)",
        "Marks and pins a table's keys.",
        c -> markTable(c, true, false, marking(c)::pinned));
    procedure(
        "void rb_mark_hash(st_table *table)",
        "Marks and pins a table's keys and values.",
        c -> markTable(c, true, true, marking(c)::pinned));
    procedure(
        "void rb_gc_mark_movable(VALUE value)",
        "Marks a value, and lets it move. The type must then have a dcompact.",
        c -> marking(c).movable(markable(c, c.word(0))));
    function(
        "VALUE rb_gc_location(VALUE value)",
        "In a dcompact: where an object is now.",
        DataFunctions::location);
    procedure(
        "void rb_gc_update_tbl_refs(st_table *table)",
        "In a dcompact: passes a table's keys and values through rb_gc_location.",
        DataFunctions::updateTable);
    function(
        "const rb_data_type_t *RTYPEDDATA_TYPE(VALUE object)",
        "A wrapped struct's type, or 0 if it has none.",
        c -> c.space().wrapped().typeOf(c.space().expect(c.word(0), ObjectType.DATA)));

    declaredIn("rootscan.h");
    procedure(
        "void rs_set_data_ptr(VALUE object, void *data)",
        "Changes the struct.",
        c -> c.space().wrapped().setData(c.word(0), c.word(1)));
    function(
        "void **rs_data_location(VALUE object)",
        "The address of the word that points at the struct, until the object moves.",
        c ->
            c.space()
                .slots()
                .location(c.space().expect(c.word(0), ObjectType.DATA), Field.RDATA_DATA));

    undeclared();
    function(
        "VALUE Data_Wrap_Struct(VALUE klass, void *dmark, void *dfree, void *data)",
        "As rb_data_object_wrap, with the arguments in the macro's order.",
        c -> c.space().wrapped().wrap(c.word(0), c.word(3), c.word(1), c.word(2)));
    alias("Data_Make_Struct", "rb_data_object_zalloc");
    function(
        "VALUE TypedData_Wrap_Struct(VALUE klass, const rb_data_type_t *type, void *data)",
        "As rb_data_typed_object_wrap, with the arguments in the macro's order.",
        c -> c.space().wrapped().wrapTyped(c.word(0), c.word(2), c.word(1)));
    alias("TypedData_Make_Struct", "rb_data_typed_object_zalloc");
    alias("Data_Get_Struct", "rb_data_object_get");
    alias("TypedData_Get_Struct", "rb_check_typeddata");
  }

  private static long withData(RubyCall c, long object) {
    c.cpu().set(Register.O1, c.space().wrapped().data(object));
    return object;
  }

  private static long checked(RubyCall c) {
    WrappedStructs wrapped = c.space().wrapped();
    if (!wrapped.isKindOf(c.word(0), c.word(1))) {
      long own = c.space().typeOf(c.word(0)) == ObjectType.DATA ? wrapped.typeOf(c.word(0)) : 0;
      String found =
          own != 0 ? wrapped.nameOf(own) : c.classes().nameOf(c.classes().classOf(c.word(0)));
      throw BuiltinClass.TYPE_ERROR.raise(
          "wrong argument type " + found + " (expected " + wrapped.nameOf(c.word(1)) + ")");
    }
    return wrapped.data(c.word(0));
  }

  private static EdgeVisitor marking(RubyCall c) {
    return c.space().wrapped().marking();
  }

  /** Ruby would take whatever the word points at for an object, and write a mark into it. */
  private static long markable(RubyCall c, long value) {
    if (!c.space().hooks().probe().marking(value)) {
      return Values.NIL;
    }
    if (!Values.isSpecial(value) && !c.space().collector().pointerTest().isPointerToHeap(value)) {
      throw RuntimeFault.NOT_AN_OBJECT.because(
          "a dmark function marked "
              + Quantity.hex(value)
              + ", which is not a VALUE; was the field ever set?");
    }
    return value;
  }

  private static void markTable(RubyCall c, boolean keys, boolean values, LongConsumer mark) {
    StTableLayout layout = c.space().tables().layout();
    layout.forEachEntry(
        c.word(0),
        entry -> {
          if (keys) {
            mark.accept(markable(c, layout.key(entry)));
          }
          if (values) {
            mark.accept(markable(c, layout.value(entry)));
          }
        });
  }

  private static long location(RubyCall c) {
    c.space().hooks().probe().locating(c.word(0));
    return c.space().collector().location(c.word(0));
  }

  private static void updateTable(RubyCall c) {
    StTableLayout layout = c.space().tables().layout();
    List<Long> entries = new ArrayList<>();
    layout.forEachEntry(c.word(0), entries::add);
    for (long entry : entries) {
      c.memory()
          .setWord(
              layout.valueLocation(entry), c.space().collector().location(layout.value(entry)));
      long key = c.space().collector().location(layout.key(entry));
      if (key != layout.key(entry)) {
        c.space().tables().rekey(c.word(0), entry, key);
      } else {
        c.memory().setWord(layout.keyLocation(entry), key);
      }
    }
  }
}
