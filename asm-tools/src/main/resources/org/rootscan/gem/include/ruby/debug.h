/* Tracing and profiling. */
#ifndef ROOTSCAN_GEM_RUBY_DEBUG_H
#define ROOTSCAN_GEM_RUBY_DEBUG_H

#include <ruby/ruby.h>

#define RUBY_EVENT_NONE 0
#define RUBY_EVENT_LINE 1
#define RUBY_EVENT_CLASS 2
#define RUBY_EVENT_END 4
#define RUBY_EVENT_CALL 8
#define RUBY_EVENT_RETURN 0x10
#define RUBY_EVENT_C_CALL 0x20
#define RUBY_EVENT_C_RETURN 0x40
#define RUBY_EVENT_RAISE 0x80
#define RUBY_EVENT_ALL 0xff
#define RUBY_EVENT_B_CALL 0x100
#define RUBY_EVENT_B_RETURN 0x200
#define RUBY_EVENT_THREAD_BEGIN 0x400
#define RUBY_EVENT_THREAD_END 0x800
#define RUBY_EVENT_FIBER_SWITCH 0x1000
#define RUBY_EVENT_SCRIPT_COMPILED 0x2000
#define RUBY_EVENT_TRACEPOINT_ALL 0xffff
#define RUBY_INTERNAL_EVENT_SWITCH 0x40000
#define RUBY_INTERNAL_EVENT_NEWOBJ 0x100000
#define RUBY_INTERNAL_EVENT_FREEOBJ 0x200000
#define RUBY_INTERNAL_EVENT_GC_START 0x400000
#define RUBY_INTERNAL_EVENT_GC_END_MARK 0x800000
#define RUBY_INTERNAL_EVENT_GC_END_SWEEP 0x1000000
#define RUBY_INTERNAL_EVENT_GC_ENTER 0x2000000
#define RUBY_INTERNAL_EVENT_GC_EXIT 0x4000000
#define RUBY_INTERNAL_EVENT_MASK 0xffff0000

typedef uint32_t rb_event_flag_t;
typedef void (*rb_postponed_job_func_t)(void *);
typedef VALUE (*rb_debug_inspector_func_t)(const rb_debug_inspector_t *, void *);

/* The guest cannot be called from inside Ruby's collector. */
RS_INLINE VALUE rb_tracepoint_new(VALUE thread, rb_event_flag_t events, void (*function)(VALUE, void *), void *data) {
    if (events & RUBY_INTERNAL_EVENT_MASK) rs_unsupported("rb_tracepoint_new for internal events");
    return rs_tracepoint_new(thread, events, function, data);
}

#endif
