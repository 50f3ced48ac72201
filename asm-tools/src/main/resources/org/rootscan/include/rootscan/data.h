/* Wrapped structs. */
#ifndef ROOTSCAN_DATA_H
#define ROOTSCAN_DATA_H

#include <rootscan.h>

struct rb_data_type_struct {
    const char *wrap_struct_name;
    struct {
        RUBY_DATA_FUNC dmark;
        RUBY_DATA_FUNC dfree;
        size_t (*dsize)(const void *);
        RUBY_DATA_FUNC dcompact;
        void *reserved[1];
    } function;
    const rb_data_type_t *parent;
    void *data;
    VALUE flags;
};

#define RUBY_DEFAULT_FREE ((RUBY_DATA_FUNC)-1)
#define RUBY_NEVER_FREE ((RUBY_DATA_FUNC)0)
#define RUBY_TYPED_DEFAULT_FREE RUBY_DEFAULT_FREE
#define RUBY_TYPED_NEVER_FREE RUBY_NEVER_FREE
#define RUBY_TYPED_FREE_IMMEDIATELY 0x01
#define RUBY_TYPED_WB_PROTECTED 0x20
/* There are no Ractors to share with. */
#define RUBY_TYPED_FROZEN_SHAREABLE 0

#define rb_data_object_get(object) rb_data_object_get((VALUE)(object))
#define DATA_PTR(object) (*rs_data_location((VALUE)(object)))
#define RTYPEDDATA_DATA(object) DATA_PTR(object)
#define RTYPEDDATA_P(object) (RTYPEDDATA_TYPE(object) != NULL)
#define Check_TypedStruct(object, data_type) rb_check_typeddata((VALUE)(object), data_type)

#define Data_Wrap_Struct(klass, dmark, dfree, pointer) \
    rb_data_object_wrap(klass, pointer, (RUBY_DATA_FUNC)(dmark), (RUBY_DATA_FUNC)(dfree))
#define TypedData_Wrap_Struct(klass, data_type, pointer) rb_data_typed_object_wrap(klass, pointer, data_type)

#define Data_Get_Struct(object, type, pointer) ((pointer) = (type *)rb_data_object_get(object))
#define TypedData_Get_Struct(object, type, data_type, pointer) \
    ((pointer) = (type *)rb_check_typeddata(object, data_type))

/* In parentheses DATA_PTR is the runtime's function, which only reads. */
#define RS_WITH_STRUCT(new_object, type, pointer)        \
    __extension__({                                      \
        VALUE rs_made = (new_object);                    \
        (pointer) = (type *)(DATA_PTR)(rs_made);         \
        (void)(pointer);                                 \
        rs_made;                                         \
    })
#define Data_Make_Struct(klass, type, dmark, dfree, pointer)                                        \
    RS_WITH_STRUCT(                                                                                 \
        rb_data_object_zalloc(klass, sizeof(type), (RUBY_DATA_FUNC)(dmark), (RUBY_DATA_FUNC)(dfree)), \
        type, pointer)
#define TypedData_Make_Struct(klass, type, data_type, pointer) \
    RS_WITH_STRUCT(rb_data_typed_object_zalloc(klass, sizeof(type), data_type), type, pointer)

#endif
