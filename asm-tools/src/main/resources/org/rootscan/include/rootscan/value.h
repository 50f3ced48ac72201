/* VALUE and its tags, which are those of Ruby 1.8. */
#ifndef ROOTSCAN_VALUE_H
#define ROOTSCAN_VALUE_H

#include <rootscan/base.h>

typedef unsigned long VALUE;
typedef unsigned long ID;
#define SIGNED_VALUE long
#define SIZEOF_VALUE __SIZEOF_LONG__
#define SIZEOF_LONG __SIZEOF_LONG__
#define SIZEOF_VOIDP __SIZEOF_POINTER__

#define ANYARGS
#define RUBY_METHOD_FUNC(function) ((VALUE (*)(ANYARGS))(function))

/* The vertical tab tells the runtime's formats that this long is a VALUE. */
#define PRIsVALUE "li\v"
#define PRIdVALUE "ld"
#define PRIuVALUE "lu"
#define PRIxVALUE "lx"

#define Qfalse ((VALUE)0)
#define Qtrue ((VALUE)2)
#define Qnil ((VALUE)4)
#define Qundef ((VALUE)6)
#define FIXNUM_FLAG 0x01
#define SYMBOL_FLAG 0x0e

#define RTEST(value) (((VALUE)(value) & ~Qnil) != 0)
#define NIL_P(value) ((VALUE)(value) == Qnil)
#define FIXNUM_P(value) (((VALUE)(value) & FIXNUM_FLAG) != 0)
#define SYMBOL_P(value) (((VALUE)(value) & 0xff) == SYMBOL_FLAG)
#define IMMEDIATE_P(value) (((VALUE)(value) & 3) != 0)
RS_INLINE int SPECIAL_CONST_P(VALUE value) { return IMMEDIATE_P(value) || !RTEST(value); }

#define RUBY_Qfalse Qfalse
#define RUBY_Qtrue Qtrue
#define RUBY_Qnil Qnil
#define RUBY_Qundef Qundef
#define RB_TEST RTEST
#define RB_NIL_P NIL_P
#define RB_FIXNUM_P FIXNUM_P
#define RB_SYMBOL_P SYMBOL_P
#define RB_SPECIAL_CONST_P SPECIAL_CONST_P

enum ruby_value_type {
    RUBY_T_NONE = 0x00,
    RUBY_T_NIL = 0x01,
    RUBY_T_OBJECT = 0x02,
    RUBY_T_CLASS = 0x03,
    RUBY_T_ICLASS = 0x04,
    RUBY_T_MODULE = 0x05,
    RUBY_T_FLOAT = 0x06,
    RUBY_T_STRING = 0x07,
    RUBY_T_REGEXP = 0x08,
    RUBY_T_ARRAY = 0x09,
    RUBY_T_FIXNUM = 0x0a,
    RUBY_T_HASH = 0x0b,
    RUBY_T_STRUCT = 0x0c,
    RUBY_T_BIGNUM = 0x0d,
    RUBY_T_FILE = 0x0e,
    RUBY_T_TRUE = 0x20,
    RUBY_T_FALSE = 0x21,
    RUBY_T_DATA = 0x22,
    RUBY_T_MATCH = 0x23,
    RUBY_T_SYMBOL = 0x24,
    RUBY_T_BLKTAG = 0x3b,
    RUBY_T_UNDEF = 0x3c,
    RUBY_T_VARMAP = 0x3d,
    RUBY_T_SCOPE = 0x3e,
    RUBY_T_NODE = 0x3f,
    RUBY_T_MASK = 0x3f
};

#define T_NONE RUBY_T_NONE
#define T_NIL RUBY_T_NIL
#define T_OBJECT RUBY_T_OBJECT
#define T_CLASS RUBY_T_CLASS
#define T_ICLASS RUBY_T_ICLASS
#define T_MODULE RUBY_T_MODULE
#define T_FLOAT RUBY_T_FLOAT
#define T_STRING RUBY_T_STRING
#define T_REGEXP RUBY_T_REGEXP
#define T_ARRAY RUBY_T_ARRAY
#define T_FIXNUM RUBY_T_FIXNUM
#define T_HASH RUBY_T_HASH
#define T_STRUCT RUBY_T_STRUCT
#define T_BIGNUM RUBY_T_BIGNUM
#define T_FILE RUBY_T_FILE
#define T_TRUE RUBY_T_TRUE
#define T_FALSE RUBY_T_FALSE
#define T_DATA RUBY_T_DATA
#define T_MATCH RUBY_T_MATCH
#define T_SYMBOL RUBY_T_SYMBOL
#define T_BLKTAG RUBY_T_BLKTAG
#define T_UNDEF RUBY_T_UNDEF
#define T_VARMAP RUBY_T_VARMAP
#define T_SCOPE RUBY_T_SCOPE
#define T_NODE RUBY_T_NODE
#define T_MASK RUBY_T_MASK

#endif
