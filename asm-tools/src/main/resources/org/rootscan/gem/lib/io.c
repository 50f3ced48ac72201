/* The fields of an IO.
 *
 * Defines: rs_io_fields rs_io_act rb_io_extract_modeenc rb_thread_fd_select */
#include <ruby/io.h>

/* The copies for so many IOs last at a time. */
enum { COPIES = 16 };

static void fill(rb_io_t *file, VALUE io) {
    *file = (rb_io_t){io, Qnil, 0, rs_io_field(io, 0), rs_io_field(io, 1)};
    file->pathv = rs_part(io, 0);
    file->tied_io_for_writing = rs_part(io, 1);
}

rb_io_t *rs_io_fields(VALUE io) {
    static rb_io_t copies[COPIES];
    static unsigned made;
    if (rs_io_field(io, 0) < -1) return NULL;
    rb_io_t *file = copies;
    while (file < copies + COPIES && file->self != io) file++;
    if (file == copies + COPIES) {
        file = &copies[made % COPIES];
        for (VALUE *place = &file->self; made < COPIES && place <= &file->tied_io_for_writing; place++) rb_gc_register_address(place);
        made++;
    }
    fill(file, io);
    return file;
}

void rs_io_act(rb_io_t *file, int what) {
    if (!file) rb_raise(rb_eIOError, "uninitialized stream");
    rs_io_do(file->self, what);
}

void rb_io_extract_modeenc(VALUE *mode, VALUE *permissions, VALUE options, int *flags, void *fmode, rb_io_enc_t *encodings) {
    *encodings = (rb_io_enc_t){0};
    rs_io_extract_modeenc(mode, permissions, options, flags, fmode, &encodings->enc, &encodings->enc2, &encodings->ecflags, &encodings->ecopts);
}

int rb_thread_fd_select(int count, rb_fdset_t *reading, rb_fdset_t *writing, rb_fdset_t *unusual, struct timeval *timeout) {
    rb_fdset_t *given[] = {reading, writing, unusual}, sets[3] = {0};
    for (int i = 0; i < 3; i++) if (given[i]) sets[i] = *given[i];
    int ready = rs_select(count, sets, sizeof sets, !!reading | !!writing << 1 | !!unusual << 2, timeout);
    for (int i = 0; i < 3; i++) if (given[i]) *given[i] = sets[i];
    return ready;
}
