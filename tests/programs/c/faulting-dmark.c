// Counts an element before there is room for it, so a collection in between marks through a null pointer.
//
// case: --gc ruby18
// expect finding: fault during-collection
// case: --gc ruby31
// expect finding: fault during-collection
#include <ruby.h>

struct stack {
    VALUE *items;
    long count;
};

static void mark(void *data) {
    struct stack *stack = data;
    rb_gc_mark_locations(stack->items, stack->items + stack->count);
}

int main(void) {
    struct stack *stack;
    VALUE holder = Data_Make_Struct(0, struct stack, mark, RUBY_DEFAULT_FREE, stack);
    stack->count = 1;
    stack->items = ZALLOC_N(VALUE, 1);
    RB_GC_GUARD(holder);
    return 0;
}
