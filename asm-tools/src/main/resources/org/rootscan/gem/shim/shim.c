/* The native half of the bridge, which Ruby loads in place of an extension. It knows no function of Ruby's API by itself:
 * each call says how its arguments travel. Its parts are compiled as one file, so that all but rootscan_start is private. */
#define _GNU_SOURCE 1
#include <ruby.h>

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <ruby/encoding.h>
#include <ruby/io.h>
#include <ruby/ractor.h>
#include <ruby/re.h>
#include <ruby/util.h>
#include <ruby/version.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

#include "wire.c"

#include "connection.c"

#include "objects.c"

#include "reachability.c"

#include "callbacks.c"

#include "helpers.c"

#include "calls.c"

static void exiting(void) {
    if (connection >= 0) enter(&(struct callback){EXITING, "nw", 0}, NULL);
}

static VALUE reclaim(VALUE self) {
    if (connection >= 0) enter(&(struct callback){RECLAIM, "gw", 0}, NULL);
    return self;
}

__attribute__((visibility("hidden"))) void rootscan_start(const char *path);

void rootscan_start(const char *path) {
    if (!own_number) {
        rb_require("rootscan_prelude");
        strncpy(address.sun_path, path, sizeof address.sun_path - 1);
        pthread_atfork(before_fork, in_parent, in_child);
        atexit(exiting);

        VALUE module = rb_define_module("Rootscan"), reclaimer = rb_obj_alloc(rb_cObject);
        fault_class = rb_define_class_under(module, "Fault", rb_eException);
        rb_gc_register_mark_object(TypedData_Wrap_Struct(0, &table_type, &table));
        rb_define_singleton_method(reclaimer, "call", reclaim, 0);
        rb_ary_push(rb_const_get(module, rb_intern("RECLAIMERS")), reclaimer);
        VALUE gem = rb_const_get(module, rb_intern("GEM"));
        snprintf(gem_prefix, sizeof gem_prefix, "%s/", StringValueCStr(gem));
    }
    enter(&(struct callback){INIT, "gw", 0}, NULL);
}
