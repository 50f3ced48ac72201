// Hangs large blocks from plain malloc on small wrappers, so that the collector sees no need to run.
//
// case: -D FIXED
// expect output: made 300 images
// case:
// expect finding: leak unreported-memory
#include <ruby.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 300, PIXELS = 65536 };

static void image_free(void *pixels) {
    free(pixels);
#ifdef FIXED
    rb_gc_adjust_memory_usage(-PIXELS);
#endif
}

static const rb_data_type_t image_type = {
    "image", {NULL, image_free}, .flags = RUBY_TYPED_FREE_IMMEDIATELY};

static VALUE new_image(void) {
    void *pixels = malloc(PIXELS); // BUG: these bytes do not count toward a collection
#ifdef FIXED
    rb_gc_adjust_memory_usage(PIXELS);
#endif
    return TypedData_Wrap_Struct(rb_cObject, &image_type, pixels);
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    for (int i = 0; i < COUNT; i++) new_image(); // dropped at once
    printf("made %d images\n", COUNT);
    return ruby_cleanup(0);
}
