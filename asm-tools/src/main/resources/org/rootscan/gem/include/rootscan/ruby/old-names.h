/* Names that Ruby keeps for old extensions, and those that describe it. */
#ifndef ROOTSCAN_GEM_RUBY_OLD_NAMES_H
#define ROOTSCAN_GEM_RUBY_OLD_NAMES_H

#define rb_ary_new2 rb_ary_new_capa
#define rb_ary_new3 rb_ary_new_from_args
#define rb_ary_new4 rb_ary_new_from_values
#define rb_str_new2 rb_str_new_cstr
#define rb_str_new3 rb_str_new_shared
#define rb_str_new4 rb_str_new_frozen
#define rb_str_new5 rb_str_new_with_class
#define rb_str_buf_new2 rb_str_buf_new_cstr
#define rb_usascii_str_new2 rb_usascii_str_new_cstr
#define rb_exc_new2 rb_exc_new_cstr
#define rb_exc_new3 rb_exc_new_str
#define rb_funcall2 rb_funcallv
#define rb_funcall3 rb_funcallv_public
#define rb_data_object_alloc rb_data_object_wrap
#define rb_data_typed_object_alloc rb_data_typed_object_wrap
#define rb_defout rb_stdout
#define rb_memcmp memcmp
#define ruby_version rs_constant_text("RUBY_VERSION")
#define ruby_engine rs_constant_text("RUBY_ENGINE")
#define ruby_platform rs_constant_text("RUBY_PLATFORM")
#define ruby_description rs_constant_text("RUBY_DESCRIPTION")
RS_INLINE const char *rs_constant_text(const char *name) { return rb_id2name(rb_intern_str(rb_const_get(rb_cObject, rb_intern(name)))); }

#if RUBY_API_VERSION_CODE < 30200
#define rb_cData rb_cObject
#define rb_tainted_str_new rb_str_new
#define rb_tainted_str_new2 rb_str_new_cstr
#define rb_tainted_str_new_cstr rb_str_new_cstr
#define OBJ_TAINT(object) ((void)(object))
#define OBJ_TAINTED(object) ((void)(object), 0)
#define OBJ_INFECT(object, source) ((void)(object), (void)(source))
#endif

#endif
