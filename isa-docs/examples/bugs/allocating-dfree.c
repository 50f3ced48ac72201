// Makes an object in a free function, which runs in the middle of a collection.
//
// An ordinary run gets away with it: there, the function is not called until the program ends.
//
// case: -D FIXED
// expect output: connection closed
// case:
// expect finding: allocation-during-gc dfree
#include <ruby.h>
#include <stdio.h>

struct connection {
    int descriptor;
};

static void connection_free(void *connection) {
#ifdef FIXED
    puts("connection closed");
#else
    VALUE message = rb_str_new_cstr("connection closed"); // BUG: a collection is under way
    puts(RSTRING_PTR(message));
#endif
    xfree(connection);
}

static const rb_data_type_t connection_type = {
    "connection", {NULL, connection_free}, .flags = RUBY_TYPED_FREE_IMMEDIATELY};

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    TypedData_Wrap_Struct(rb_cObject, &connection_type, ZALLOC(struct connection)); // dropped at once
    rb_ary_new(); // other work, which may collect it
    rb_ary_new();
    return ruby_cleanup(0);
}
