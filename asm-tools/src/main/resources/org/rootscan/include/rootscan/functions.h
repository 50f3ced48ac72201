/* The runtime's functions and variables that have Ruby's names. The manual describes each. */
#ifndef ROOTSCAN_FUNCTIONS_H
#define ROOTSCAN_FUNCTIONS_H

#include <ruby/st.h>
#include <stdarg.h>
#include <sys/types.h>

typedef void (*RUBY_DATA_FUNC)(void *);
typedef VALUE (*rb_alloc_func_t)(VALUE);
typedef struct rb_data_type_struct rb_data_type_t;

/* The collector and its memory */
void rb_gc(void);
VALUE rb_gc_start(void);
int rb_during_gc(void);
size_t rb_gc_count(void);
size_t rb_gc_stat(VALUE key_or_hash);
VALUE rb_gc_latest_gc_info(VALUE key_or_hash);
void rb_gc_adjust_memory_usage(ssize_t change);
void rb_gc_writebarrier(VALUE owner, VALUE value);
VALUE RB_OBJ_WRITE(VALUE owner, VALUE *field, VALUE value);
VALUE RB_OBJ_WRITTEN(VALUE owner, VALUE old, VALUE value);
void rb_gc_writebarrier_unprotect(VALUE object);
void RB_OBJ_WB_UNPROTECT(VALUE object);
VALUE rb_gc_disable(void);
VALUE rb_gc_enable(void);
void Init_stack(volatile VALUE *local);
void ruby_init_stack(volatile VALUE *local);
void rs_init_stack_at_frame(void *frame);
int ruby_stack_check(void);
long ruby_stack_length(VALUE **lowest);
void rb_gc_register_address(VALUE *address);
void rb_global_variable(VALUE *address);
void rb_gc_unregister_address(VALUE *address);
void rb_gc_register_mark_object(VALUE object);
void *ruby_xmalloc(size_t size);
void *xmalloc(size_t size);
void *ruby_xcalloc(size_t count, size_t size);
void *xcalloc(size_t count, size_t size);
void *ruby_xmalloc2(size_t count, size_t size);
void *ruby_xrealloc2(void *block, size_t count, size_t size);
char *ruby_strdup(const char *text);
void *ruby_xrealloc(void *block, size_t size);
void *xrealloc(void *block, size_t size);
void ruby_xfree(void *block);
void xfree(void *block);

/* Objects and numbers */
VALUE rb_newobj(void);
int rb_type(VALUE value);
void rb_check_type(VALUE value, int type);
void Check_Type(VALUE value, int type);
VALUE rb_obj_freeze(VALUE object);
VALUE rb_float_new(double value);
double rb_float_value(VALUE number);
double RFLOAT_VALUE(VALUE number);
double rb_num2dbl(VALUE number);
VALUE rb_int2inum(long number);
VALUE rb_uint2inum(unsigned long number);
VALUE rb_int2big(long number);
VALUE rb_big_new(long digits, int positive);
long rb_num2long(VALUE number);
long rb_big2long(VALUE number);
unsigned long rb_num2ulong(VALUE number);

/* Strings */
VALUE rb_str_new(const char *bytes, long length);
VALUE rb_str_new2(const char *text);
VALUE rb_str_new_cstr(const char *text);
VALUE rb_str_cat(VALUE string, const char *bytes, long length);
VALUE rb_str_cat2(VALUE string, const char *text);
VALUE rb_str_cat_cstr(VALUE string, const char *text);
VALUE rb_str_buf_new(long capacity);
VALUE rb_str_append(VALUE string, VALUE other);
VALUE rb_str_resize(VALUE string, long length);
VALUE rb_str_dup(VALUE string);
VALUE rb_str_new_shared(VALUE string);
VALUE rb_str_new3(VALUE string);
VALUE rb_str_new_frozen(VALUE string);
VALUE rb_str_new4(VALUE string);
VALUE rb_str_substr(VALUE string, long start, long length);
void rb_str_modify(VALUE string);
void rb_str_associate(VALUE string, VALUE object);
VALUE rb_str_associated(VALUE string);
char *RSTRING_PTR(VALUE string);
long RSTRING_LEN(VALUE string);

/* Arrays */
VALUE rb_ary_new(void);
VALUE rb_ary_new2(long capacity);
VALUE rb_ary_new_capa(long capacity);
VALUE rb_ary_new3(long count, ...);
VALUE rb_ary_new_from_args(long count, ...);
VALUE rb_ary_new4(long count, const VALUE *values);
VALUE rb_ary_new_from_values(long count, const VALUE *values);
VALUE rb_ary_dup(VALUE array);
VALUE rb_ary_subseq(VALUE array, long start, long length);
VALUE rb_ary_shift(VALUE array);
VALUE rb_ary_delete_at(VALUE array, long index);
VALUE rb_ary_push(VALUE array, VALUE value);
VALUE rb_ary_pop(VALUE array);
VALUE rb_ary_entry(VALUE array, long index);
void rb_ary_store(VALUE array, long index, VALUE value);
VALUE rb_ary_clear(VALUE array);
long RARRAY_LEN(VALUE array);
VALUE *RARRAY_PTR(VALUE array);

/* Wrapped structs */
VALUE rb_data_object_wrap(VALUE klass, void *data, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree);
VALUE rb_data_object_alloc(VALUE klass, void *data, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree);
VALUE rb_data_object_zalloc(VALUE klass, size_t size, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree);
VALUE rb_data_typed_object_wrap(VALUE klass, void *data, const rb_data_type_t *type);
VALUE rb_data_typed_object_zalloc(VALUE klass, size_t size, const rb_data_type_t *type);
void *DATA_PTR(VALUE object);
void *rb_check_typeddata(VALUE object, const rb_data_type_t *type);
int rb_typeddata_is_kind_of(VALUE object, const rb_data_type_t *type);
void rb_gc_mark(VALUE value);
void rb_gc_mark_maybe(VALUE word);
void rb_gc_mark_locations(const VALUE *start, const VALUE *end);
void rb_mark_tbl(st_table *table);
void rb_mark_tbl_no_pin(st_table *table);
void rb_mark_set(st_table *table);
void rb_mark_hash(st_table *table);
void rb_gc_mark_movable(VALUE value);
VALUE rb_gc_location(VALUE value);
void rb_gc_update_tbl_refs(st_table *table);

/* Classes, methods and variables */
ID rb_intern(const char *name);
const char *rb_id2name(ID id);
VALUE rb_id2str(ID id);
VALUE ID2SYM(ID id);
ID SYM2ID(VALUE symbol);
VALUE rb_define_class(const char *name, VALUE superclass);
VALUE rb_define_class_under(VALUE outer, const char *name, VALUE superclass);
VALUE rb_define_module(const char *name);
VALUE rb_define_module_under(VALUE outer, const char *name);
VALUE rb_class_new(VALUE superclass);
VALUE rb_module_new(void);
void rb_include_module(VALUE klass, VALUE module);
VALUE rb_singleton_class(VALUE object);
VALUE rb_obj_class(VALUE value);
VALUE rb_class_of(VALUE value);
VALUE rb_obj_is_kind_of(VALUE value, VALUE klass);
const char *rb_class2name(VALUE klass);
const char *rb_obj_classname(VALUE value);
void rb_define_method(VALUE klass, const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_define_private_method(VALUE klass, const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_define_singleton_method(VALUE object, const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_define_module_function(VALUE module, const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_undef_method(VALUE klass, const char *name);
void rb_define_alias(VALUE klass, const char *name, const char *old);
int rb_respond_to(VALUE receiver, ID name);
VALUE rb_funcall(VALUE receiver, ID name, int argc, ...);
VALUE rb_funcallv(VALUE receiver, ID name, int argc, const VALUE *argv);
VALUE rb_funcall2(VALUE receiver, ID name, int argc, const VALUE *argv);
VALUE rb_proc_new(VALUE (*function)(ANYARGS), VALUE value);
void rb_define_alloc_func(VALUE klass, VALUE (*function)(ANYARGS));
void rb_undef_alloc_func(VALUE klass);
VALUE rb_obj_alloc(VALUE klass);
void rb_obj_call_init(VALUE object, int argc, const VALUE *argv);
VALUE rb_class_new_instance(int argc, const VALUE *argv, VALUE klass);
VALUE rb_ivar_get(VALUE owner, ID name);
VALUE rb_ivar_set(VALUE owner, ID name, VALUE value);
VALUE rb_iv_get(VALUE owner, const char *name);
VALUE rb_iv_set(VALUE owner, const char *name, VALUE value);
VALUE rb_const_get(VALUE klass, ID name);
void rb_const_set(VALUE klass, ID name, VALUE value);
void rb_define_const(VALUE klass, const char *name, VALUE value);
VALUE rb_gv_get(const char *name);
VALUE rb_gv_set(const char *name, VALUE value);
void rb_define_variable(const char *name, VALUE *address);
extern VALUE rb_cObject;
extern VALUE rb_cModule;
extern VALUE rb_cClass;
extern VALUE rb_mKernel;
extern VALUE rb_mGC;
extern VALUE rb_mObjectSpace;
extern VALUE rb_cNilClass;
extern VALUE rb_cTrueClass;
extern VALUE rb_cFalseClass;
extern VALUE rb_cSymbol;
extern VALUE rb_cInteger;
extern VALUE rb_cFloat;
extern VALUE rb_cString;
extern VALUE rb_cArray;
extern VALUE rb_cHash;
extern VALUE rb_cStruct;
extern VALUE rb_cRegexp;
extern VALUE rb_cMatch;
extern VALUE rb_cFile;
extern VALUE rb_cData;
extern VALUE rb_cProc;
extern VALUE rb_cThread;
extern VALUE rb_eException;
extern VALUE rb_eNoMemError;
extern VALUE rb_eStandardError;
extern VALUE rb_eSysStackError;
extern VALUE rb_eRuntimeError;
extern VALUE rb_eFrozenError;
extern VALUE rb_eArgError;
extern VALUE rb_eTypeError;
extern VALUE rb_eIndexError;
extern VALUE rb_eRangeError;
extern VALUE rb_eNameError;
extern VALUE rb_eNoMethodError;
extern VALUE rb_eIOError;
extern VALUE rb_eSystemCallError;
extern VALUE rb_eThreadError;

/* Hashes, structs and tables */
VALUE rb_hash_new(void);
VALUE rb_hash_aset(VALUE hash, VALUE key, VALUE value);
VALUE rb_hash_aref(VALUE hash, VALUE key);
VALUE rb_hash_lookup(VALUE hash, VALUE key);
VALUE rb_hash_delete(VALUE hash, VALUE key);
VALUE rb_hash_clear(VALUE hash);
VALUE rb_hash_set_ifnone(VALUE hash, VALUE value);
size_t RHASH_SIZE(VALUE hash);
void rb_hash_foreach(VALUE hash, int (*function)(ANYARGS), VALUE data);
VALUE rb_struct_define(const char *name, ...);
VALUE rb_struct_new(VALUE klass, ...);
VALUE rb_struct_aref(VALUE record, VALUE member);
VALUE rb_struct_aset(VALUE record, VALUE member, VALUE value);

/* Finalizers, ids and the end of the program */
VALUE rb_define_finalizer(VALUE object, VALUE callable);
VALUE rb_undefine_finalizer(VALUE object);
void rb_gc_copy_finalizer(VALUE to, VALUE from);
void rb_gc_finalize_deferred(void);
void rb_gc_force_recycle(VALUE object);
VALUE rb_obj_id(VALUE value);
void rb_set_end_proc(void (*function)(ANYARGS), VALUE data);
void ruby_init(void);
int ruby_cleanup(int status);

/* Exceptions, threads and contexts */
RS_PRINTF(2, 3) RS_NORETURN void rb_raise(VALUE klass, const char *format, ...);
VALUE rb_exc_new_cstr(VALUE klass, const char *message);
VALUE rb_exc_new2(VALUE klass, const char *message);
RS_NORETURN void rb_exc_raise(VALUE exception);
RS_NORETURN void rb_memerror(void);
RS_PRINTF(1, 2) RS_NORETURN void rb_bug(const char *format, ...);
VALUE rb_errinfo(void);
void rb_set_errinfo(VALUE exception);
VALUE rb_protect(VALUE (*function)(ANYARGS), VALUE data, int *state);
RS_NORETURN void rb_jump_tag(int state);
VALUE rb_ensure(VALUE (*body)(ANYARGS), VALUE data, VALUE (*cleanup)(ANYARGS), VALUE more);
VALUE rb_rescue(VALUE (*body)(ANYARGS), VALUE data, VALUE (*handler)(ANYARGS), VALUE more);
VALUE rb_rescue2(VALUE (*body)(ANYARGS), VALUE data, VALUE (*handler)(ANYARGS), VALUE more, ...);
VALUE rb_thread_create(VALUE (*function)(ANYARGS), void *data);
VALUE rb_thread_current(void);
VALUE rb_thread_main(void);
void rb_thread_schedule(void);
VALUE rb_thread_stop(void);
VALUE rb_thread_wakeup(VALUE thread);
VALUE rb_thread_kill(VALUE thread);

/* Regexps and files */
VALUE rb_reg_new(const char *source, long length, int options);
VALUE rb_file_open(const char *path, const char *mode);
VALUE rb_io_write(VALUE file, VALUE string);
int rb_io_descriptor(VALUE file);
VALUE rb_io_close(VALUE file);

/* The interpreter's objects and roots */
VALUE rb_node_newnode(int type, VALUE u1, VALUE u2, VALUE u3);
VALUE rb_dvar_push(ID name, VALUE value);
VALUE rb_dvar_ref(ID name);

/* For extensions in C */
int rb_scan_args(int argc, const VALUE *argv, const char *format, ...);
void rb_check_arity(int argc, int least, int most);
VALUE rb_ary_unshift(VALUE array, VALUE value);
VALUE rb_hash_lookup2(VALUE hash, VALUE key, VALUE otherwise);
const rb_data_type_t *RTYPEDDATA_TYPE(VALUE object);
const VALUE *RARRAY_CONST_PTR(VALUE array);
VALUE rb_obj_frozen_p(VALUE value);
void rb_check_frozen(VALUE value);
VALUE rb_string_value(volatile VALUE *variable);
char *rb_string_value_ptr(volatile VALUE *variable);
char *rb_string_value_cstr(volatile VALUE *variable);
VALUE rb_str_plus(VALUE first, VALUE second);
int rb_str_cmp(VALUE first, VALUE second);
VALUE rb_str_intern(VALUE string);
RS_PRINTF(1, 2) VALUE rb_sprintf(const char *format, ...);
VALUE rb_vsprintf(const char *format, va_list arguments);
RS_PRINTF(2, 3) VALUE rb_str_catf(VALUE string, const char *format, ...);
RS_PRINTF(1, 2) void rb_warn(const char *format, ...);
long rb_num2int(VALUE number);
unsigned long rb_num2uint(VALUE number);
long long rb_num2ll(VALUE number);
unsigned long long rb_num2ull(VALUE number);
VALUE rb_ll2inum(long long number);
VALUE rb_ull2inum(unsigned long long number);

#endif
