/* Allocation, marking and barriers. */
#ifndef ROOTSCAN_GEM_RUBY_MEMORY_H
#define ROOTSCAN_GEM_RUBY_MEMORY_H

void *ruby_xmalloc(size_t size);
void *ruby_xmalloc2(size_t count, size_t size);
void *ruby_xcalloc(size_t count, size_t size);
void *ruby_xrealloc(void *block, size_t size);
void *ruby_xrealloc2(void *block, size_t count, size_t size);
void *rb_alloc_tmp_buffer(volatile VALUE *holder, long size);
void *rb_alloc_tmp_buffer2(volatile VALUE *holder, long count, size_t size);
void *rb_alloc_tmp_buffer_with_count(volatile VALUE *holder, size_t size, size_t count);
void rb_free_tmp_buffer(volatile VALUE *holder);
void rb_mem_clear(VALUE *values, long count);
void rb_gc(void);
VALUE rb_gc_start(void);
VALUE rb_gc_enable(void);
VALUE rb_gc_disable(void);
size_t strlcpy(char *to, const char *from, size_t size);
size_t strlcat(char *to, const char *from, size_t size);

#define xmalloc ruby_xmalloc
#define xmalloc2 ruby_xmalloc2
#define xcalloc ruby_xcalloc
#define xrealloc ruby_xrealloc
#define xrealloc2 ruby_xrealloc2
#define xfree ruby_xfree
#define ruby_nonempty_memcpy memcpy
#define rb_global_variable rb_gc_register_address
#define ALLOC(type) ((type *)ruby_xmalloc(sizeof(type)))
#define ALLOC_N(type, count) ((type *)ruby_xmalloc2(count, sizeof(type)))
#define ZALLOC(type) ZALLOC_N(type, 1)
#define ZALLOC_N(type, count) ((type *)ruby_xcalloc(count, sizeof(type)))
#define REALLOC_N(pointer, type, count) ((pointer) = (type *)ruby_xrealloc2((void *)(pointer), count, sizeof(type)))
#define ALLOCA_N(type, count) ((type *)alloca(sizeof(type) * (count)))
#define RUBY_ALLOCV_LIMIT 1024
#define ALLOCV(holder, size) ALLOCV_N(char, holder, size)
#define ALLOCV_N(type, holder, count) \
    ((type *)((size_t)(count) < RUBY_ALLOCV_LIMIT / sizeof(type) ? ((holder) = 0, alloca(sizeof(type) * (count))) : rb_alloc_tmp_buffer2(&(holder), count, sizeof(type))))
#define ALLOCV_END(holder) rb_free_tmp_buffer(&(holder))
#define MEMZERO(to, type, count) memset(to, 0, sizeof(type) * (size_t)(count))
#define MEMCPY(to, from, type, count) memcpy(to, from, sizeof(type) * (size_t)(count))
#define MEMMOVE(to, from, type, count) memmove(to, from, sizeof(type) * (size_t)(count))
#define MEMCMP(one, other, type, count) memcmp(one, other, sizeof(type) * (size_t)(count))
#define RB_ALLOC ALLOC
#define RB_ALLOC_N ALLOC_N
#define RB_ZALLOC ZALLOC
#define RB_ZALLOC_N ZALLOC_N
#define RB_REALLOC_N REALLOC_N
#define RB_ALLOCV ALLOCV
#define RB_ALLOCV_N ALLOCV_N
#define RB_ALLOCV_END ALLOCV_END

#define RB_GC_GUARD(variable) \
    (*__extension__({ \
        volatile VALUE *rs_guarded = &(variable); \
        __asm__ volatile("" : : "m"(*rs_guarded)); \
        rs_guarded; \
    }))

/* From Ruby 3.3 the function guards what the word holds while it allocates. */
#if RUBY_API_VERSION_CODE >= 30300
RS_INLINE void rs_register_address(VALUE *address) {
    VALUE held = *address;
    rb_gc_register_address(address);
    RB_GC_GUARD(held);
}
#define rb_gc_register_address rs_register_address
#endif

#define RB_OBJ_WRITE(owner, place, value) rs_write((VALUE)(owner), (VALUE *)(place), (VALUE)(value))
#define RB_OBJ_WRITTEN(owner, old, value) rs_written((VALUE)(owner), (VALUE)(value))
#define RB_OBJ_WB_UNPROTECT(object) rb_gc_writebarrier_unprotect((VALUE)(object))
#define OBJ_WB_UNPROTECT RB_OBJ_WB_UNPROTECT

RS_INLINE VALUE rs_written(VALUE owner, VALUE value) {
    if (!SPECIAL_CONST_P(value)) rb_gc_writebarrier(owner, value);
    return owner;
}

RS_INLINE VALUE rs_write(VALUE owner, VALUE *place, VALUE value) { return rs_written(owner, *place = value); }

#endif
