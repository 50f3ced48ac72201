/* Calling, arguments, errors and variables. */
#ifndef ROOTSCAN_GEM_RUBY_CALLS_H
#define ROOTSCAN_GEM_RUBY_CALLS_H

#define RB_NO_KEYWORDS 0
#define RB_PASS_KEYWORDS 1
#define RB_SCAN_ARGS_PASS_CALLED_KEYWORDS 0
#define RB_SCAN_ARGS_KEYWORDS 1
#define RB_SCAN_ARGS_LAST_HASH_KEYWORDS 3
#define RB_NOGVL_INTR_FAIL 1
#define RB_NOGVL_UBF_ASYNC_SAFE 2

#define RB_PASS_CALLED_KEYWORDS (!!rb_keyword_given_p())
#define UNLIMITED_ARGUMENTS (-1)
#define RUBY_UBF_IO ((rb_unblock_function_t *)-1)
#define RUBY_UBF_PROCESS RUBY_UBF_IO
#define RB_EXT_RACTOR_SAFE rb_ext_ractor_safe
#define InitVM(name) \
    do { \
        void InitVM_##name(void); \
        InitVM_##name(); \
    } while (0)

VALUE rb_funcall(VALUE receiver, ID name, int count, ...);
VALUE rb_yield_values(int count, ...);
VALUE rb_yield_block(RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data));
int rb_scan_args(int count, const VALUE *values, const char *format, ...);
int rb_scan_args_kw(int keywords, int count, const VALUE *values, const char *format, ...);
int rb_get_kwargs(VALUE hash, const ID *names, int required, int optional, VALUE *values);
rb_alloc_func_t rb_get_alloc_func(VALUE klass);
void rb_thread_wait_for(struct timeval span);
int rb_thread_fd_select(int count, rb_fdset_t *reading, rb_fdset_t *writing, rb_fdset_t *unusual, struct timeval *timeout);
#define rb_fd_init FD_ZERO
#define rb_fd_zero FD_ZERO
#define rb_fd_set FD_SET
#define rb_fd_clr FD_CLR
#define rb_fd_isset FD_ISSET
#define rb_fd_term(set) ((void)(set))
#define rb_fd_ptr(set) (set)
#define rb_fd_dup(to, from) ((void)(*(to) = *(from)))
#define rb_bug_errno(message, error) rb_bug("%s: %s", message, strerror(error))
#define rb_errno() errno
#define rb_errno_set(error) ((void)(errno = (error)))
void ruby_vm_at_exit(void (*function)(ruby_vm_t *));
#define rb_iterate rs_iterate

RS_INLINE int rb_check_arity(int count, int least, int most) {
    if (count < least || (most != UNLIMITED_ARGUMENTS && count > most)) rb_error_arity(count, least, most);
    return count;
}

#define SIZED_ENUMERATOR_KW(object, count, values, size, keywords) \
    rb_enumeratorize_with_size_kw(object, ID2SYM(rb_frame_this_func()), count, values, (rb_enumerator_size_func *)(size), keywords)
#define SIZED_ENUMERATOR(object, count, values, size) SIZED_ENUMERATOR_KW(object, count, values, size, rb_keyword_given_p())
#define RETURN_SIZED_ENUMERATOR_KW(object, count, values, size, keywords) \
    do { \
        if (!rb_block_given_p()) return SIZED_ENUMERATOR_KW(object, count, values, size, keywords); \
    } while (0)
#define RETURN_SIZED_ENUMERATOR(object, count, values, size) RETURN_SIZED_ENUMERATOR_KW(object, count, values, size, rb_keyword_given_p())
#define RETURN_ENUMERATOR_KW(object, count, values, keywords) RETURN_SIZED_ENUMERATOR_KW(object, count, values, 0, keywords)
#define RETURN_ENUMERATOR(object, count, values) RETURN_SIZED_ENUMERATOR(object, count, values, 0)

RS_NORETURN void rb_raise(VALUE klass, const char *format, ...);
RS_NORETURN void rb_fatal(const char *format, ...);
RS_NORETURN void rb_bug(const char *format, ...);
RS_NORETURN void rb_loaderror(const char *format, ...);
RS_NORETURN void rb_loaderror_with_path(VALUE path, const char *format, ...);
RS_NORETURN void rb_name_error(ID name, const char *format, ...);
RS_NORETURN void rb_name_error_str(VALUE name, const char *format, ...);
RS_NORETURN void rb_frozen_error_raise(VALUE object, const char *format, ...);
void rb_warn(const char *format, ...);
void rb_warning(const char *format, ...);
void rb_sys_warning(const char *format, ...);
void rb_category_warn(rb_warning_category_t category, const char *format, ...);
void rb_category_warning(rb_warning_category_t category, const char *format, ...);
void rb_compile_warn(const char *file, int line, const char *format, ...);
void rb_compile_warning(const char *file, int line, const char *format, ...);
void rb_category_compile_warn(rb_warning_category_t category, const char *file, int line, const char *format, ...);

void rb_define_variable(const char *name, VALUE *place);
void rb_define_readonly_variable(const char *name, const VALUE *place);
void rb_define_virtual_variable(const char *name, rb_gvar_getter_t *get, rb_gvar_setter_t *set);
void rb_define_hooked_variable(const char *name, VALUE *place, rb_gvar_getter_t *get, rb_gvar_setter_t *set);
rb_gvar_setter_t rb_gvar_readonly_setter;

typedef VALUE *rb_ractor_local_key_t;
rb_ractor_local_key_t rb_ractor_local_storage_value_newkey(void);
bool rb_ractor_local_storage_value_lookup(rb_ractor_local_key_t key, VALUE *value);
VALUE rb_ractor_local_storage_value(rb_ractor_local_key_t key);
void rb_ractor_local_storage_value_set(rb_ractor_local_key_t key, VALUE value);

#endif
