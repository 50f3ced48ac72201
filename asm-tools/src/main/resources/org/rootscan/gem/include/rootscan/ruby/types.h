/* The types of Ruby's API. Each object that the extension sees has a mirror of five words, which starts with its real flags. */
#ifndef ROOTSCAN_GEM_RUBY_TYPES_H
#define ROOTSCAN_GEM_RUBY_TYPES_H

typedef unsigned long VALUE;
typedef unsigned long ID;

enum ruby_value_type {
    RUBY_T_NONE = 0,
    RUBY_T_OBJECT = 1,
    RUBY_T_CLASS = 2,
    RUBY_T_MODULE = 3,
    RUBY_T_FLOAT = 4,
    RUBY_T_STRING = 5,
    RUBY_T_REGEXP = 6,
    RUBY_T_ARRAY = 7,
    RUBY_T_HASH = 8,
    RUBY_T_STRUCT = 9,
    RUBY_T_BIGNUM = 10,
    RUBY_T_FILE = 11,
    RUBY_T_DATA = 12,
    RUBY_T_MATCH = 13,
    RUBY_T_COMPLEX = 14,
    RUBY_T_RATIONAL = 15,
    RUBY_T_NIL = 17,
    RUBY_T_TRUE = 18,
    RUBY_T_FALSE = 19,
    RUBY_T_SYMBOL = 20,
    RUBY_T_FIXNUM = 21,
    RUBY_T_UNDEF = 22,
    RUBY_T_IMEMO = 26,
    RUBY_T_NODE = 27,
    RUBY_T_ICLASS = 28,
    RUBY_T_ZOMBIE = 29,
    RUBY_T_MOVED = 30,
    RUBY_T_MASK = 31,
};

#define T_NONE RUBY_T_NONE
#define T_OBJECT RUBY_T_OBJECT
#define T_CLASS RUBY_T_CLASS
#define T_MODULE RUBY_T_MODULE
#define T_FLOAT RUBY_T_FLOAT
#define T_STRING RUBY_T_STRING
#define T_REGEXP RUBY_T_REGEXP
#define T_ARRAY RUBY_T_ARRAY
#define T_HASH RUBY_T_HASH
#define T_STRUCT RUBY_T_STRUCT
#define T_BIGNUM RUBY_T_BIGNUM
#define T_FILE RUBY_T_FILE
#define T_DATA RUBY_T_DATA
#define T_MATCH RUBY_T_MATCH
#define T_COMPLEX RUBY_T_COMPLEX
#define T_RATIONAL RUBY_T_RATIONAL
#define T_NIL RUBY_T_NIL
#define T_TRUE RUBY_T_TRUE
#define T_FALSE RUBY_T_FALSE
#define T_SYMBOL RUBY_T_SYMBOL
#define T_FIXNUM RUBY_T_FIXNUM
#define T_UNDEF RUBY_T_UNDEF
#define T_IMEMO RUBY_T_IMEMO
#define T_NODE RUBY_T_NODE
#define T_ICLASS RUBY_T_ICLASS
#define T_ZOMBIE RUBY_T_ZOMBIE
#define T_MOVED RUBY_T_MOVED
#define T_MASK RUBY_T_MASK

enum ruby_fl_type {
    RUBY_FL_FINALIZE = 1 << 7,
    RUBY_FL_TAINT = 0,
    RUBY_FL_SHAREABLE = 1 << 8,
    RUBY_FL_UNTRUSTED = 0,
    RUBY_FL_EXIVAR = 1 << 10,
    RUBY_FL_FREEZE = 1 << 11,
    RUBY_FL_USHIFT = 12,
    RUBY_FL_USER0 = 1 << 12,
    RUBY_FL_USER1 = 1 << 13,
    RUBY_FL_USER2 = 1 << 14,
    RUBY_FL_USER3 = 1 << 15,
    RUBY_FL_USER4 = 1 << 16,
    RUBY_FL_USER5 = 1 << 17,
    RUBY_FL_USER6 = 1 << 18,
    RUBY_FL_USER7 = 1 << 19,
    RUBY_FL_USER8 = 1 << 20,
    RUBY_FL_USER9 = 1 << 21,
    RUBY_FL_USER10 = 1 << 22,
    RUBY_FL_USER11 = 1 << 23,
    RUBY_FL_USER12 = 1 << 24,
    RUBY_FL_USER13 = 1 << 25,
    RUBY_FL_USER14 = 1 << 26,
    RUBY_FL_USER15 = 1 << 27,
    RUBY_FL_USER16 = 1 << 28,
    RUBY_FL_USER17 = 1 << 29,
    RUBY_FL_USER18 = 1 << 30,
    RUBY_FL_SINGLETON = RUBY_API_VERSION_CODE < 30400 ? RUBY_FL_USER0 : RUBY_FL_USER1,
};

#define FL_FINALIZE ((VALUE)RUBY_FL_FINALIZE)
#define FL_TAINT ((VALUE)RUBY_FL_TAINT)
#define FL_SHAREABLE ((VALUE)RUBY_FL_SHAREABLE)
#define FL_UNTRUSTED ((VALUE)RUBY_FL_UNTRUSTED)
#define FL_EXIVAR ((VALUE)RUBY_FL_EXIVAR)
#define FL_FREEZE ((VALUE)RUBY_FL_FREEZE)
#define FL_USHIFT ((VALUE)RUBY_FL_USHIFT)
#define FL_USER0 ((VALUE)RUBY_FL_USER0)
#define FL_USER1 ((VALUE)RUBY_FL_USER1)
#define FL_USER2 ((VALUE)RUBY_FL_USER2)
#define FL_USER3 ((VALUE)RUBY_FL_USER3)
#define FL_USER4 ((VALUE)RUBY_FL_USER4)
#define FL_USER5 ((VALUE)RUBY_FL_USER5)
#define FL_USER6 ((VALUE)RUBY_FL_USER6)
#define FL_USER7 ((VALUE)RUBY_FL_USER7)
#define FL_USER8 ((VALUE)RUBY_FL_USER8)
#define FL_USER9 ((VALUE)RUBY_FL_USER9)
#define FL_USER10 ((VALUE)RUBY_FL_USER10)
#define FL_USER11 ((VALUE)RUBY_FL_USER11)
#define FL_USER12 ((VALUE)RUBY_FL_USER12)
#define FL_USER13 ((VALUE)RUBY_FL_USER13)
#define FL_USER14 ((VALUE)RUBY_FL_USER14)
#define FL_USER15 ((VALUE)RUBY_FL_USER15)
#define FL_USER16 ((VALUE)RUBY_FL_USER16)
#define FL_USER17 ((VALUE)RUBY_FL_USER17)
#define FL_USER18 ((VALUE)RUBY_FL_USER18)
#define FL_SINGLETON ((VALUE)RUBY_FL_SINGLETON)

typedef void (*RUBY_DATA_FUNC)(void *);
typedef struct rb_data_type_struct rb_data_type_t;

struct rb_data_type_struct {
    const char *wrap_struct_name;
    struct {
        RUBY_DATA_FUNC dmark, dfree;
        size_t (*dsize)(const void *);
        RUBY_DATA_FUNC dcompact;
        void *reserved[1];
    } function;
    const rb_data_type_t *parent;
    void *data;
    VALUE flags;
};

struct RBasic {
    VALUE flags, klass;
};

struct RData {
    struct RBasic basic;
    RUBY_DATA_FUNC dmark, dfree;
    void *data;
};

struct RTypedData {
    struct RBasic basic;
    const rb_data_type_t *type;
    VALUE typed_flag;
    void *data;
};

/* A String or an Array. */
struct rs_contents {
    struct RBasic basic;
    long length;
};

typedef struct OnigEncodingTypeST {
    int ruby_encoding_index, min_enc_len, max_enc_len, is_dummy;
    const char *name;
} OnigEncodingType;

typedef const OnigEncodingType rb_encoding;
typedef struct rb_econv_t rb_econv_t;
typedef struct rb_vm_struct ruby_vm_t;
typedef struct rb_debug_inspector_struct rb_debug_inspector_t;
typedef struct rb_trace_arg_struct rb_trace_arg_t;
typedef fd_set rb_fdset_t;

#define RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data) VALUE yielded, VALUE data, int argc, const VALUE *argv, VALUE blockarg
#define RB_BLOCK_CALL_FUNC_STRICT 1
#define RUBY_BLOCK_CALL_FUNC_TAKES_BLOCKARG 1
typedef VALUE rb_block_call_func(RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data));
typedef rb_block_call_func *rb_block_call_func_t;
typedef VALUE (*rb_alloc_func_t)(VALUE);
typedef VALUE rb_enumerator_size_func(VALUE, VALUE, VALUE);
typedef VALUE rb_hash_update_func(VALUE, VALUE, VALUE);
typedef VALUE rb_gvar_getter_t(ID, VALUE *);
typedef void rb_gvar_setter_t(VALUE, ID, VALUE *);
typedef void rb_unblock_function_t(void *);
typedef VALUE rb_blocking_function_t(void *);

typedef enum { RB_WARN_CATEGORY_NONE, RB_WARN_CATEGORY_DEPRECATED, RB_WARN_CATEGORY_EXPERIMENTAL, RB_WARN_CATEGORY_PERFORMANCE } rb_warning_category_t;

typedef struct {
    VALUE begin, end, step;
    int exclude_end;
} rb_arithmetic_sequence_components_t;

#endif
