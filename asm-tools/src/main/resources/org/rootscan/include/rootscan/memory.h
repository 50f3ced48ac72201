/* Allocation, guards and write barriers. */
#ifndef ROOTSCAN_MEMORY_H
#define ROOTSCAN_MEMORY_H

#include <alloca.h>
#include <rootscan/functions.h>
#include <string.h>

/* The read cannot be dropped, so the variable is in its frame until here. */
#define RB_GC_GUARD(variable) (*(volatile VALUE *)&(variable))

#define RB_OBJ_WRITE(owner, field, value) RB_OBJ_WRITE((VALUE)(owner), (VALUE *)(field), (VALUE)(value))
#define RB_OBJ_WRITTEN(owner, old, value) RB_OBJ_WRITTEN((VALUE)(owner), (VALUE)(old), (VALUE)(value))

#define ALLOC(type) ((type *)ruby_xmalloc(sizeof(type)))
#define ALLOC_N(type, count) ((type *)ruby_xmalloc2(count, sizeof(type)))
#define ZALLOC(type) ZALLOC_N(type, 1)
#define ZALLOC_N(type, count) ((type *)ruby_xcalloc(count, sizeof(type)))
#define REALLOC_N(pointer, type, count) ((pointer) = (type *)ruby_xrealloc2((void *)(pointer), count, sizeof(type)))
#define ALLOCA_N(type, count) ((type *)alloca(sizeof(type) * (count)))
#define RB_ALLOC ALLOC
#define RB_ALLOC_N ALLOC_N
#define RB_ZALLOC ZALLOC
#define RB_ZALLOC_N ZALLOC_N
#define RB_REALLOC_N REALLOC_N
#define xmalloc2 ruby_xmalloc2
#define xrealloc2 ruby_xrealloc2

/* A buffer that is scanned: on the stack if it is small, and otherwise owned by a hidden object. */
#define ALLOCV(holder, size) ((size) < 1024 ? ((holder) = 0, alloca(size)) : rb_alloc_tmp_buffer(&(holder), size))
#define ALLOCV_N(type, holder, count) ((type *)ALLOCV(holder, sizeof(type) * (count)))
#define ALLOCV_END(holder) rb_free_tmp_buffer(&(holder))

#define MEMZERO(to, type, count) memset(to, 0, sizeof(type) * (count))
#define MEMCPY(to, from, type, count) memcpy(to, from, sizeof(type) * (count))
#define MEMMOVE(to, from, type, count) memmove(to, from, sizeof(type) * (count))
#define MEMCMP(a, b, type, count) memcmp(a, b, sizeof(type) * (count))

#endif
