// Caches a String in a global that the collector has not been told about.
//
// case: -D FIXED
// expect output: hello, world
// case:
// expect finding: use-after-free unregistered-global
#include <ruby.h>
#include <stdio.h>

static VALUE greeting;

static VALUE greet(VALUE self, VALUE name) {
    printf("%s, %s\n", RSTRING_PTR(greeting), StringValueCStr(name));
    return Qnil;
}

static void Init_greeter(void) {
#ifdef FIXED
    rb_gc_register_address(&greeting); // first, because registering may collect
#endif
    greeting = rb_str_new_cstr("hello"); // BUG: globals are not scanned
    rb_define_module_function(rb_mKernel, "greet", greet, 1);
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    Init_greeter();
    rb_funcall(rb_mKernel, rb_intern("greet"), 1, rb_str_new_cstr("world"));
    return ruby_cleanup(0);
}
