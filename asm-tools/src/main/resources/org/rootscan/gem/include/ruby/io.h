/* IO. An rb_io_t is a copy of some fields, as they were when it was asked for. */
#ifndef ROOTSCAN_GEM_RUBY_IO_H
#define ROOTSCAN_GEM_RUBY_IO_H

#include <errno.h>
#include <poll.h>
#include <ruby/encoding.h>

typedef struct rb_io_enc_t {
    rb_encoding *enc, *enc2;
    int ecflags;
    VALUE ecopts;
} rb_io_enc_t;

#if RUBY_API_VERSION_CODE >= 30300
#define rb_io_encoding rb_io_enc_t
#define rb_io rb_io_t
#endif

typedef struct rb_io_t {
    VALUE self, pathv, tied_io_for_writing;
    int fd, mode;
} rb_io_t;

struct RFile {
    rb_io_t *fptr;
};

enum rb_io_mode {
    RUBY_IO_MODE_READABLE = 1,
    RUBY_IO_MODE_WRITABLE = 2,
};

#define FMODE_READABLE 1
#define FMODE_WRITABLE 2
#define FMODE_READWRITE 3
#define FMODE_BINMODE 4
#define FMODE_SYNC 8
#define FMODE_TTY 0x10
#define FMODE_DUPLEX 0x20
#define FMODE_APPEND 0x40
#define FMODE_CREATE 0x80
#define FMODE_EXCL 0x400
#define FMODE_TRUNC 0x800
#define FMODE_TEXTMODE 0x1000
#define FMODE_SETENC_BY_BOM 0x100000
#define RB_WAITFD_IN POLLIN
#define RB_WAITFD_PRI POLLPRI
#define RB_WAITFD_OUT POLLOUT

typedef enum { RUBY_IO_READABLE = POLLIN, RUBY_IO_PRIORITY = POLLPRI, RUBY_IO_WRITABLE = POLLOUT } rb_io_event_t;
enum rb_io_wait_readwrite { RB_IO_WAIT_READABLE, RB_IO_WAIT_WRITABLE };

#define RFILE(io) (&(struct RFile){rs_io_fields(io)})
#define GetOpenFile(io, file) rb_io_check_closed((file) = rs_io_fields(rb_io_taint_check(io)))
#define RB_IO_POINTER GetOpenFile

rb_io_t *rs_io_fields(VALUE io);
void rs_io_act(rb_io_t *file, int what);
void rb_io_extract_modeenc(VALUE *mode, VALUE *permissions, VALUE options, int *flags, void *fmode, rb_io_enc_t *encodings);
RS_INLINE FILE *rb_io_stdio_file(rb_io_t *file) { return rs_io_stream(file->self); }
RS_INLINE void rb_io_check_initialized(rb_io_t *file) { rs_io_act(file, 0); }
RS_INLINE void rb_io_check_closed(rb_io_t *file) { rs_io_act(file, 1); }
RS_INLINE void rb_io_check_readable(rb_io_t *file) { rs_io_act(file, 2); }
RS_INLINE void rb_io_check_writable(rb_io_t *file) { rs_io_act(file, 3); }
RS_INLINE void rb_io_check_char_readable(rb_io_t *file) { rs_io_act(file, 4); }
RS_INLINE void rb_io_check_byte_readable(rb_io_t *file) { rs_io_act(file, 5); }
RS_INLINE void rb_io_set_nonblock(rb_io_t *file) { rs_io_act(file, 6); }
RS_INLINE void rb_io_synchronized(rb_io_t *file) { rs_io_act(file, 7); }
RS_INLINE void rb_io_read_check(rb_io_t *file) { rs_io_act(file, 8); }

#endif
