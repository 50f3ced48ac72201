// Lays a large unwritten frame over an old pointer to a long list, which then cannot die.
//
// case: -D FIXED
// expect output: the list was freed
// case:
// expect finding: false-retention stale-slot
#include <ruby.h>
#include <stdio.h>

// Builds a list and drops it. Only the first node leads to all the others.
__attribute__((noinline)) static void use_list(void) {
    volatile VALUE first = rs_object_new(Qnil, Qnil, Qnil);
    VALUE last = first;
    for (int count = 1; count < 300; count++) {
        VALUE node = rs_object_new(Qnil, Qnil, Qnil);
        rs_set_field(last, 0, node);
        last = node;
    }
#ifdef FIXED
    first = Qnil; // returning does not wipe the frame
#endif
}

__attribute__((noinline)) static void serve(void) {
    char request[4096]; // BUG: not yet written, so `first` is still in there
    rb_gc();
    if (fgets(request, sizeof request, stdin)) fputs(request, stdout);
    // The runtime has under 100 objects of its own.
    puts(rs_gc_stat("live") < 175 ? "the list was freed" : "the list was kept");
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    use_list();
    serve();
    return ruby_cleanup(0);
}
