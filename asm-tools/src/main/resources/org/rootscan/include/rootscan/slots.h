/* Slots as Ruby 1.8 spelled them. These casts take a VALUE for an address, and pass no barrier. */
#ifndef ROOTSCAN_SLOTS_H
#define ROOTSCAN_SLOTS_H

#include <rootscan/functions.h>

#define FL_MARK 0x40
#define FL_FINALIZE 0x80
#define FL_TAINT 0x100
#define FL_EXIVAR 0x200
#define FL_FREEZE 0x400
#define ELTS_SHARED 0x2000

struct RBasic {
    VALUE flags;
    VALUE klass;
};

struct RObject {
    struct RBasic basic;
    VALUE fields[3];
};

struct RClass {
    struct RBasic basic;
    st_table *iv_tbl;
    st_table *m_tbl;
    VALUE super;
};

struct RFloat {
    struct RBasic basic;
    double value;
};

union rs_aux {
    long capa;
    VALUE shared;
};

struct RString {
    struct RBasic basic;
    long len;
    char *ptr;
    union rs_aux aux;
};

struct RArray {
    struct RBasic basic;
    long len;
    union rs_aux aux;
    VALUE *ptr;
};

struct RHash {
    struct RBasic basic;
    st_table *tbl;
    long iter_lev;
    VALUE ifnone;
};

struct RStruct {
    struct RBasic basic;
    long len;
    VALUE *ptr;
};

struct RData {
    struct RBasic basic;
    RUBY_DATA_FUNC dmark;
    RUBY_DATA_FUNC dfree;
    void *data;
};

#define RBASIC(object) ((struct RBasic *)(object))
#define ROBJECT(object) ((struct RObject *)(object))
#define RCLASS(object) ((struct RClass *)(object))
#define RFLOAT(object) ((struct RFloat *)(object))
#define RSTRING(object) ((struct RString *)(object))
#define RARRAY(object) ((struct RArray *)(object))
#define RHASH(object) ((struct RHash *)(object))
#define RSTRUCT(object) ((struct RStruct *)(object))
#define RDATA(object) ((struct RData *)(object))

#define NEWOBJ(name, type) type *name = (type *)rb_newobj()
#define OBJSETUP(object, its_class, its_flags) \
    ((void)(RBASIC(object)->flags = (its_flags), RBASIC(object)->klass = (its_class)))

#define FL_TEST(object, bits) (SPECIAL_CONST_P((VALUE)(object)) ? 0 : RBASIC(object)->flags & (bits))
#define FL_SET(object, bits) ((void)(SPECIAL_CONST_P((VALUE)(object)) || (RBASIC(object)->flags |= (bits))))
#define FL_UNSET(object, bits) ((void)(SPECIAL_CONST_P((VALUE)(object)) || (RBASIC(object)->flags &= ~(VALUE)(bits))))

#endif
