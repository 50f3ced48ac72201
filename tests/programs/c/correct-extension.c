// A correct extension: a growing, movable, write-protected stack, used through methods that raise.
// case:
// expect output: popped item 9
// expect output: item 0, item 1, item 2, item 3, item 4, item 5, item 6, item 7, item 8
// expect output: 54 letters
// expect output: drained 9, raised IndexError, ensured 1
// case:
// expect finding: none
#include <ruby.h>

struct stack {
    VALUE *items;
    long length, capacity;
    VALUE separator;
};

static VALUE cStack;

static void stack_mark(void *data) {
    struct stack *stack = data;
    for (long i = 0; i < stack->length; i++) rb_gc_mark_movable(stack->items[i]);
    rb_gc_mark_movable(stack->separator);
}

static void stack_compact(void *data) {
    struct stack *stack = data;
    for (long i = 0; i < stack->length; i++) stack->items[i] = rb_gc_location(stack->items[i]);
    stack->separator = rb_gc_location(stack->separator);
}

static void stack_free(void *data) {
    xfree(((struct stack *)data)->items);
    xfree(data);
}

static const rb_data_type_t stack_type = {
    "stack", {stack_mark, stack_free, NULL, stack_compact},
    .flags = RUBY_TYPED_WB_PROTECTED | RUBY_TYPED_FREE_IMMEDIATELY};

static struct stack *stack_of(VALUE self) { return rb_check_typeddata(self, &stack_type); }

static VALUE stack_alloc(VALUE klass) {
    struct stack *stack;
    return TypedData_Make_Struct(klass, struct stack, &stack_type, stack);
}

static VALUE stack_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE separator;
    rb_scan_args(argc, argv, "01", &separator);
    RB_OBJ_WRITE(self, &stack_of(self)->separator, NIL_P(separator) ? rb_str_new_cstr(" ") : rb_str_dup(separator));
    return self;
}

static VALUE stack_push(VALUE self, VALUE item) {
    struct stack *stack = stack_of(self);
    if (stack->length == stack->capacity) {
        stack->capacity = 2 * stack->capacity + 1;
        REALLOC_N(stack->items, VALUE, stack->capacity);
    }
    RB_OBJ_WRITE(self, &stack->items[stack->length], item);
    stack->length++;
    return self;
}

static VALUE stack_pop(VALUE self) {
    struct stack *stack = stack_of(self);
    if (stack->length == 0) rb_raise(rb_eIndexError, "the stack is empty");
    return stack->items[--stack->length];
}

// A method's receiver needs no guard: the call holds it.
static VALUE stack_to_a(VALUE self) {
    struct stack *stack = stack_of(self);
    VALUE array = rb_ary_new();
    for (long i = 0; i < stack->length; i++) rb_ary_push(array, rb_str_dup(stack->items[i]));
    return array;
}

static VALUE stack_join(VALUE self) {
    VALUE array = rb_funcall(self, rb_intern("to_a"), 0);
    VALUE all = rb_str_new(0, 0);
    for (long i = 0; i < RARRAY(array)->len; i++) {
        if (i > 0) all = rb_str_plus(all, stack_of(self)->separator);
        all = rb_str_plus(all, RARRAY(array)->ptr[i]);
    }
    return all;
}

static int add_letters(VALUE key, VALUE value, VALUE total) {
    *(long *)total += RSTRING_LEN(rb_str_dup(value));
    return ST_CONTINUE;
}

static long letters(VALUE array) {
    VALUE hash = rb_hash_new();
    long total = 0;
    for (long i = 0; i < RARRAY(array)->len; i++) rb_hash_aset(hash, LONG2NUM(i), RARRAY(array)->ptr[i]);
    rb_hash_foreach(hash, add_letters, (VALUE)&total);
    return total;
}

struct drain {
    VALUE from, into;
    int ensured;
};

static VALUE drain_all(VALUE data) {
    struct drain *drain = (struct drain *)data;
    for (;;) rb_ary_push(drain->into, rb_funcall(drain->from, rb_intern("pop"), 0));
}

static VALUE drain_end(VALUE data) {
    ((struct drain *)data)->ensured++;
    return rb_str_new_cstr("made while the exception is in flight");
}

static VALUE drain_safely(VALUE data) { return rb_ensure(drain_all, data, drain_end, data); }

static void Init_stacks(void) {
    cStack = rb_define_class("Stack", rb_cObject);
    rb_define_alloc_func(cStack, stack_alloc);
    rb_define_method(cStack, "initialize", stack_initialize, -1);
    rb_define_method(cStack, "push", stack_push, 1);
    rb_define_method(cStack, "pop", stack_pop, 0);
    rb_define_method(cStack, "to_a", stack_to_a, 0);
    rb_define_method(cStack, "join", stack_join, 0);
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    Init_stacks();
    VALUE stack = rb_class_new_instance(1, (VALUE[]){rb_str_new_cstr(", ")}, cStack);
    for (int i = 0; i < 10; i++) rb_funcall(stack, rb_intern("push"), 1, rb_sprintf("item %d", i));
    VALUE line = rb_sprintf("popped %" PRIsVALUE, rb_funcall(stack, rb_intern("pop"), 0));
    puts(StringValueCStr(line));
    line = rb_funcall(stack, rb_intern("join"), 0);
    puts(StringValueCStr(line));
    printf("%ld letters\n", letters(rb_funcall(stack, rb_intern("to_a"), 0)));

    struct drain drain = {stack, rb_ary_new(), 0};
    int state;
    rb_protect(drain_safely, (VALUE)&drain, &state);
    VALUE error = rb_errinfo();
    rb_set_errinfo(Qnil);
    rb_ary_new();
    printf("drained %ld, raised %s, ensured %d\n", RARRAY_LEN(drain.into), rb_obj_classname(error), drain.ensured);
    return ruby_cleanup(0);
}
