/* Wrapped structs. */
#ifndef ROOTSCAN_GEM_RUBY_DATA_H
#define ROOTSCAN_GEM_RUBY_DATA_H

enum rbimpl_typeddata_flags {
    RUBY_TYPED_FREE_IMMEDIATELY = 1,
    RUBY_TYPED_WB_PROTECTED = 1 << 5,
    RUBY_TYPED_FROZEN_SHAREABLE = RUBY_FL_SHAREABLE,
#if RUBY_API_VERSION_CODE >= 30300
    RUBY_TYPED_EMBEDDABLE = 2,
    RUBY_TYPED_DECL_MARKING = RUBY_FL_USER2,
#endif
};

#define RUBY_TYPED_FREE_IMMEDIATELY RUBY_TYPED_FREE_IMMEDIATELY
#define RUBY_TYPED_WB_PROTECTED RUBY_TYPED_WB_PROTECTED
#define RUBY_TYPED_FROZEN_SHAREABLE RUBY_TYPED_FROZEN_SHAREABLE
#if RUBY_API_VERSION_CODE >= 30300
#define TYPED_DATA_EMBEDDED 2
#define RUBY_REF_EDGE(type, member) offsetof(type, member)
#define RUBY_REF_END SIZE_MAX
#define RUBY_REFERENCES(name) static const size_t name[]
#define RUBY_REF_LIST_NAME(name) ((RUBY_DATA_FUNC)(name))
#define RTYPEDDATA_EMBEDDED_P(object) ((RTYPEDDATA_TYPE(object)->flags & RUBY_TYPED_EMBEDDABLE) != 0)
#endif

#define RUBY_DEFAULT_FREE ((RUBY_DATA_FUNC)-1)
#define RUBY_NEVER_FREE ((RUBY_DATA_FUNC)0)
#define RUBY_TYPED_DEFAULT_FREE RUBY_DEFAULT_FREE
#define RUBY_TYPED_NEVER_FREE RUBY_NEVER_FREE

#define RDATA(object) ((struct RData *)(object))
#define RTYPEDDATA(object) ((struct RTypedData *)(object))
#define DATA_PTR(object) (RDATA(object)->data)
#define RTYPEDDATA_DATA DATA_PTR
#define RTYPEDDATA_GET_DATA DATA_PTR
#define RTYPEDDATA_TYPE(object) (RTYPEDDATA(object)->type)
#define RTYPEDDATA_P(object) (RTYPEDDATA(object)->typed_flag == 1)

VALUE rb_data_object_wrap(VALUE klass, void *data, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree);
VALUE rb_data_object_zalloc(VALUE klass, size_t size, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree);
VALUE rb_data_typed_object_wrap(VALUE klass, void *data, const rb_data_type_t *type);
VALUE rb_data_typed_object_zalloc(VALUE klass, size_t size, const rb_data_type_t *type);
void *rb_data_object_get(VALUE object);
void *rb_check_typeddata(VALUE object, const rb_data_type_t *type);
int rb_typeddata_inherited_p(const rb_data_type_t *child, const rb_data_type_t *parent);
int rb_typeddata_is_kind_of(VALUE object, const rb_data_type_t *type);

#define Data_Wrap_Struct(klass, dmark, dfree, data) rb_data_object_wrap(klass, data, (RUBY_DATA_FUNC)(dmark), (RUBY_DATA_FUNC)(dfree))
#define TypedData_Wrap_Struct(klass, type, data) rb_data_typed_object_wrap(klass, data, type)
#define Data_Get_Struct(object, tag, data) ((data) = (tag *)rb_data_object_get(object))
#define TypedData_Get_Struct(object, tag, type, data) ((data) = (tag *)rb_check_typeddata(object, type))
#define Check_TypedStruct(object, type) rb_check_typeddata((VALUE)(object), type)
#define RS_MADE(making, tag, data) \
    __extension__({ \
        VALUE rs_made = making; \
        (data) = (tag *)DATA_PTR(rs_made); \
        (void)(data); \
        rs_made; \
    })
#define Data_Make_Struct(klass, tag, dmark, dfree, data) RS_MADE(rb_data_object_zalloc(klass, sizeof(tag), (RUBY_DATA_FUNC)(dmark), (RUBY_DATA_FUNC)(dfree)), tag, data)
#define TypedData_Make_Struct(klass, tag, type, data) RS_MADE(rb_data_typed_object_zalloc(klass, sizeof(tag), type), tag, data)

#endif
