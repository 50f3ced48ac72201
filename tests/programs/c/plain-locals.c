// Locals that are used again need no guard: the scan finds them wherever the compiler put them.
// case:
// expect output: salt pepper
// case:
// expect finding: none
#include <ruby.h>

static void season(VALUE dish) {
    VALUE salt = rb_str_new2("salt");
    VALUE pepper = rb_str_new2("pepper");
    rb_ary_push(dish, salt);
    rb_ary_push(dish, pepper);
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    VALUE dish = rb_ary_new2(0);
    season(dish);
    printf("%s %s\n", RSTRING_PTR(rb_ary_entry(dish, 0)), RSTRING_PTR(rb_ary_entry(dish, 1)));
    return ruby_cleanup(0);
}
