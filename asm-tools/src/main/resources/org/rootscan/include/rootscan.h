/* The functions that only rootscan has. Guard their use with #ifdef __ROOTSCAN__. */
#ifndef ROOTSCAN_H
#define ROOTSCAN_H

#include <rootscan/functions.h>

/* Room for what rs_frame_push keeps. */
typedef struct {
    VALUE words[3];
} rs_frame;

/* The collector and its memory */
void rs_gc_stress(int on);
long rs_gc_stat(const char *name);
int rs_is_live(VALUE value);
int rs_is_pointer_to_heap(VALUE word);

/* Objects and numbers */
VALUE rs_object_new(VALUE first, VALUE second, VALUE third);
VALUE rs_field(VALUE object, long index);
void rs_set_field(VALUE object, long index, VALUE value);

/* Wrapped structs */
void rs_set_data_ptr(VALUE object, void *data);

/* Classes, methods and variables */
void rs_trace_var(const char *name, VALUE callable);

/* Hashes, structs and tables */
size_t rs_st_size(st_table *table);

/* Finalizers, ids and the end of the program */
VALUE rs_add_finalizer(VALUE callable);
VALUE rs_remove_finalizer(VALUE callable);
VALUE rs_call_finalizer(VALUE object);
VALUE rs_id2ref(VALUE id);
VALUE rs_each_object(VALUE klass, void *function, VALUE data);

/* Exceptions, threads and contexts */
void rs_thread_stack_size(size_t bytes);
VALUE rs_thread_join(VALUE thread);
VALUE rs_thread_value(VALUE thread);
int rs_thread_alive(VALUE thread);

/* Regexps and files */
VALUE rs_match_new(VALUE string, long groups);
VALUE rs_io_read(VALUE file);
void rs_set_descriptor_limit(int limit);

/* The interpreter's objects and roots */
void rs_set_source(const char *file, int line);
void rs_set_current_node(VALUE node);
void rs_set_cref(VALUE node);
void rs_frame_push(void *frame, VALUE node);
void rs_frame_push_temporary(void *frame, VALUE node);
void rs_frame_pop(void);
VALUE rs_scope_new(const ID *names, VALUE *variables);
VALUE *rs_scope_capture(VALUE scope);
void rs_set_scope(VALUE scope);
void rs_set_dyna_vars(VALUE varmap);
void rs_set_loading(int on);
void rs_compile_begin(int stack_on_heap);
void rs_parser_hold(VALUE value);
void rs_compile_end(void);
VALUE rs_trap(int signal, VALUE callable);
VALUE rs_signal(int signal);

/* For extensions in C */
void **rs_data_location(VALUE object);

#endif
