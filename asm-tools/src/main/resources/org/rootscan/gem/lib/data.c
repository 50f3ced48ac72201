/* Wrapped structs. Ruby has an object for each, and the mirror has the struct.
 *
 * Defines: rb_data_object_wrap rb_data_typed_object_wrap rb_data_object_zalloc rb_data_typed_object_zalloc
 * rb_data_object_get rb_typeddata_inherited_p rb_typeddata_is_kind_of rb_check_typeddata */
#include <ruby.h>

VALUE rb_data_object_wrap(VALUE klass, void *data, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree) {
    VALUE object = rs_wrap(klass, NULL, 0);
    RDATA(object)->dmark = dmark;
    RDATA(object)->dfree = dfree;
    DATA_PTR(object) = data;
    return object;
}

VALUE rb_data_typed_object_wrap(VALUE klass, void *data, const rb_data_type_t *type) {
    VALUE object = rs_wrap(klass, type->wrap_struct_name, type->flags);
    RTYPEDDATA(object)->type = type;
    RTYPEDDATA(object)->typed_flag = 1;
    DATA_PTR(object) = data;
    return object;
}

static VALUE filled(VALUE object, size_t size) {
    void *data = xcalloc(1, size);
    DATA_PTR(object) = data;
    return object;
}

VALUE rb_data_object_zalloc(VALUE klass, size_t size, RUBY_DATA_FUNC dmark, RUBY_DATA_FUNC dfree) { return filled(rb_data_object_wrap(klass, NULL, dmark, dfree), size); }
VALUE rb_data_typed_object_zalloc(VALUE klass, size_t size, const rb_data_type_t *type) { return filled(rb_data_typed_object_wrap(klass, NULL, type), size); }

void *rb_data_object_get(VALUE object) {
    if (!RB_TYPE_P(object, T_DATA) || RTYPEDDATA_P(object)) rb_check_type(object, T_DATA);
    return DATA_PTR(object);
}

int rb_typeddata_inherited_p(const rb_data_type_t *child, const rb_data_type_t *parent) {
    while (child && child != parent) child = child->parent;
    return child != NULL;
}

int rb_typeddata_is_kind_of(VALUE object, const rb_data_type_t *type) {
    return RB_TYPE_P(object, T_DATA) && RTYPEDDATA_P(object) && rb_typeddata_inherited_p(RTYPEDDATA_TYPE(object), type);
}

void *rb_check_typeddata(VALUE object, const rb_data_type_t *type) {
    if (!rb_typeddata_is_kind_of(object, type)) rs_wrong_data_type(object, type->wrap_struct_name);
    return DATA_PTR(object);
}
