/* Variables of Ruby's that live in the guest's memory.
 *
 * Defines: rb_gvar_readonly_setter rb_define_hooked_variable rb_define_variable rb_define_readonly_variable
 * rb_define_virtual_variable rs_verbose_place rb_ractor_local_storage_value_newkey
 * rb_ractor_local_storage_value_lookup rb_ractor_local_storage_value rb_ractor_local_storage_value_set */
#include <ruby.h>

struct variable {
    struct variable *next;
    ID name;
    VALUE *place;
    rb_gvar_getter_t *get;
    rb_gvar_setter_t *set;
};

static struct variable *variables;

static struct variable *named(ID name) {
    struct variable *variable = variables;
    while (variable && variable->name != name) variable = variable->next;
    if (!variable) rb_raise(rb_eNotImpError, "rootscan cannot follow an alias of a variable that C defined");
    return variable;
}

static VALUE get(ID name) {
    struct variable *variable = named(name);
    return variable->get ? variable->get(name, variable->place) : variable->place ? *variable->place : Qnil;
}

static void set(VALUE value, ID name) {
    struct variable *variable = named(name);
    if (variable->set) variable->set(value, name, variable->place);
    else *variable->place = value;
}

void rb_gvar_readonly_setter(VALUE value, ID name, VALUE *place) {
    (void)value, (void)place;
    rb_name_error(name, "%s is a read-only variable", rb_id2name(name));
}

void rb_define_hooked_variable(const char *name, VALUE *place, rb_gvar_getter_t *getter, rb_gvar_setter_t *setter) {
    if (place) rb_gc_register_address(place);
    VALUE whole = rb_sprintf(*name == '$' ? "%s" : "$%s", name);
    struct variable *variable = ALLOC(struct variable);
    *variable = (struct variable){variables, rb_intern_str(whole), place, getter, setter};
    variables = variable;
    rs_define_virtual_variable(name, get, set);
}

void rb_define_variable(const char *name, VALUE *place) { rb_define_hooked_variable(name, place, NULL, NULL); }
void rb_define_readonly_variable(const char *name, const VALUE *place) { rb_define_hooked_variable(name, (VALUE *)place, NULL, rb_gvar_readonly_setter); }

static VALUE get_nothing(ID name, VALUE *place) { return (void)name, (void)place, Qfalse; }

void rb_define_virtual_variable(const char *name, rb_gvar_getter_t *getter, rb_gvar_setter_t *setter) {
    rb_define_hooked_variable(name, NULL, getter ? getter : get_nothing, setter ? setter : rb_gvar_readonly_setter);
}

/* What was assigned through the last answer reaches Ruby when the next is asked for. */
VALUE *rs_verbose_place(int debug) {
    static VALUE places[2], given[2];
    if (places[debug] != given[debug]) rs_set_verbose(debug, places[debug]);
    places[debug] = given[debug] = rs_verbose(debug);
    return &places[debug];
}

/* Ractors share the one value. */
rb_ractor_local_key_t rb_ractor_local_storage_value_newkey(void) {
    VALUE *key = ALLOC(VALUE);
    *key = Qundef;
    rb_gc_register_address(key);
    return key;
}

bool rb_ractor_local_storage_value_lookup(rb_ractor_local_key_t key, VALUE *value) { return *key != Qundef && (*value = *key, true); }
VALUE rb_ractor_local_storage_value(rb_ractor_local_key_t key) { return *key == Qundef ? Qnil : *key; }
void rb_ractor_local_storage_value_set(rb_ractor_local_key_t key, VALUE value) { *key = value; }
