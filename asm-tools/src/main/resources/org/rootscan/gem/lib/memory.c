/* Allocation that can start a collection, and buffers that the collector frees.
 *
 * Defines: ruby_xrealloc ruby_xmalloc ruby_xmalloc2 ruby_xcalloc ruby_xrealloc2 rb_alloc_tmp_buffer_with_count
 * rb_alloc_tmp_buffer rb_alloc_tmp_buffer2 rb_free_tmp_buffer rb_mem_clear rb_gc_start rb_gc rb_gc_enable
 * rb_gc_disable */
#include <ruby.h>

static size_t product(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes)) ruby_malloc_size_overflow(count, size);
    return bytes;
}

void *ruby_xrealloc(void *block, size_t size) {
    if ((ssize_t)size < 0) rb_raise(rb_eNoMemError, "negative allocation size (or too big)");
    void *resized = rs_xrealloc(block, size);
    if (!resized) rb_memerror();
    return resized;
}

void *ruby_xmalloc(size_t size) { return ruby_xrealloc(NULL, size); }
void *ruby_xmalloc2(size_t count, size_t size) { return ruby_xmalloc(product(count, size)); }
void *ruby_xcalloc(size_t count, size_t size) { return memset(ruby_xmalloc2(count, size), 0, count * size); }
void *ruby_xrealloc2(void *block, size_t count, size_t size) { return ruby_xrealloc(block, product(count, size)); }

struct buffer {
    size_t count;
    VALUE *words;
};

static void mark_buffer(void *data) {
    struct buffer *buffer = data;
    rb_gc_mark_locations(buffer->words, buffer->words + buffer->count);
}

static void free_buffer(void *data) {
    xfree(((struct buffer *)data)->words);
    xfree(data);
}

static const rb_data_type_t buffer_type = {.wrap_struct_name = "ALLOCV", .function = {.dmark = mark_buffer, .dfree = free_buffer}, .flags = RUBY_TYPED_FREE_IMMEDIATELY};

void *rb_alloc_tmp_buffer_with_count(volatile VALUE *holder, size_t size, size_t count) {
    struct buffer *buffer;
    *holder = TypedData_Make_Struct(0, struct buffer, &buffer_type, buffer);
    buffer->words = xmalloc(size);
    buffer->count = count < size / sizeof(VALUE) ? count : size / sizeof(VALUE);
    return buffer->words;
}

void *rb_alloc_tmp_buffer(volatile VALUE *holder, long size) {
    if (size < 0) rb_raise(rb_eArgError, "negative buffer size (or size too big)");
    return rb_alloc_tmp_buffer_with_count(holder, size, size);
}

void *rb_alloc_tmp_buffer2(volatile VALUE *holder, long count, size_t size) { return rb_alloc_tmp_buffer(holder, product(count, size)); }

void rb_free_tmp_buffer(volatile VALUE *holder) {
    if (*holder && DATA_PTR(*holder)) {
        free_buffer(DATA_PTR(*holder));
        DATA_PTR(*holder) = NULL;
    }
    *holder = 0;
}

void rb_mem_clear(VALUE *values, long count) {
    while (count--) *values++ = Qnil;
}

VALUE rb_gc_start(void) { return rs_collect(), rs_gc_start(); }
void rb_gc(void) { rb_gc_start(); }
VALUE rb_gc_enable(void) { return rs_allow_collections(1), rs_gc_enable(); }
VALUE rb_gc_disable(void) { return rs_allow_collections(0), rs_gc_disable(); }
