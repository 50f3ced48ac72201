/* Heaps like those of real programs. One file for both sides:
     rootscan bench heaps.c --gc ruby31 -D SHAPE=document
     cc -O2 -DSHAPE=document heaps.c $(pkg-config --cflags --libs ruby) && ./a.out    prints million objects a second */
#include <ruby.h>
#include <stdio.h>
#include <time.h>

#ifndef OBJECTS
#define OBJECTS 1000000
#endif

static VALUE classes[16];
static ID fields[6];
static unsigned state = 1;

static unsigned below(unsigned n) { return ((state = state * 1103515245 + 12345) >> 8) % n; }

static VALUE word(void) {
  char text[64];
  return rb_str_new(text, snprintf(text, sizeof text, "%0*u", 4 + below(40), below(10000)));
}

static VALUE record(VALUE a, VALUE b, VALUE c) {
  VALUE object = rb_obj_alloc(classes[below(16)]);
  rb_ivar_set(object, fields[0], a);
  rb_ivar_set(object, fields[1], b);
  rb_ivar_set(object, fields[2], c);
  return object;
}

static VALUE subtree(long n) {
  if (n == 0) return Qnil;
  VALUE left = subtree((n - 1) / 2), right = subtree(n - 1 - (n - 1) / 2);
  return record(left, right, INT2FIX(n));
}

/* A syntax tree: sixteen classes, children made before their parent. */
VALUE syntax(void) { return subtree(OBJECTS); }

/* The lines of a file. */
VALUE strings(void) {
  VALUE all = rb_ary_new();
  for (long i = 0; i < OBJECTS; i++) rb_ary_push(all, word());
  return all;
}

/* Parsed JSON: hashes of strings, numbers and a short array. */
VALUE document(void) {
  VALUE all = rb_ary_new();
  for (long i = 0; i < OBJECTS / 10; i++) {
    VALUE row = rb_hash_new(), tags = rb_ary_new();
    for (int k = 0; k < 4; k++) rb_ary_push(tags, word());
    for (int k = 0; k < 4; k++) rb_hash_aset(row, INT2FIX(k), word());
    rb_hash_aset(row, INT2FIX(4), INT2FIX(i));
    rb_hash_aset(row, INT2FIX(5), tags);
    rb_ary_push(all, row);
  }
  return all;
}

/* An application's models: each has a name, a list, and a link to some earlier model. */
VALUE models(void) {
  VALUE all = rb_ary_new();
  for (long i = 0; i < OBJECTS / 4; i++) {
    VALUE list = rb_ary_new();
    rb_ary_push(list, word());
    rb_ary_push(all, record(word(), list, i ? rb_ary_entry(all, below(i)) : Qnil));
  }
  return all;
}

/* Rows of a database: more instance variables than a slot holds. */
VALUE records(void) {
  VALUE all = rb_ary_new();
  for (long i = 0; i < OBJECTS / 4; i++) {
    VALUE row = record(INT2FIX(i), word(), Qtrue);
    rb_ivar_set(row, fields[3], word());
    rb_ivar_set(row, fields[4], Qnil);
    rb_ivar_set(row, fields[5], word());
    rb_ary_push(all, row);
  }
  return all;
}

/* A cache: one large Hash from Strings to Structs. */
VALUE cache(void) {
  VALUE all = rb_hash_new(), item = rb_struct_define("Item", "name", "hits", NULL);
  for (long i = 0; i < OBJECTS / 3; i++) {
    VALUE key = rb_obj_freeze(rb_sprintf("key:%ld", i));
    rb_hash_aset(all, key, rb_struct_new(item, word(), INT2FIX(i)));
  }
  return all;
}

int main(void) {
  static VALUE root;
  RUBY_INIT_STACK;
  ruby_init();
  for (int i = 0; i < 16; i++) {
    char name[] = {'K', 'a' + i, 0};
    classes[i] = rb_define_class(name, rb_cObject);
  }
  for (int i = 0; i < 6; i++) {
    char name[] = {'@', 'a' + i, 0};
    fields[i] = rb_intern(name);
  }
  rb_gc_register_address(&root);
  root = SHAPE();
  for (int i = 0; i < 4; i++) rb_gc();
#ifndef __ROOTSCAN__
  char *options[] = {"ruby", "--disable-gems", "-e",
                     "t = Array.new(7) { GC.start; s = Process.clock_gettime(Process::CLOCK_MONOTONIC);"
                     "  GC.start(immediate_sweep: false); Process.clock_gettime(Process::CLOCK_MONOTONIC) - s };"
                     "puts (GC.stat(:heap_marked_slots) / t.sort[3] / 1e6).round(1)"};
  return ruby_run_node(ruby_options(4, options));
#else
  return 0;
#endif
}
