/* Messages. Each is a length and then words of 8 bytes: some records, of which the last says what is wanted. Bytes travel as
 * a length, themselves, a 0 and padding. The two sides take turns, and Wire.java lists the records. */
typedef uint64_t word;

enum { DESCRIBE = 1, CONTENT, UNWATCH, GONE, UNWOUND, ABANDONED, FORKED, ENTER, RESULT, ANSWER };
enum { WRITE = 1, FLAGS, DROP, CALL, DONE, FAULT, QUERY };
enum { LARGEST_MESSAGE = 1 << 30, FAULT_STATUS = 70 };

struct buffer {
    char *bytes;
    size_t used, size;
};

struct cursor {
    char *at, *end;
};

/* A child that is forked has no connection until it needs one. */
static int connection = -1;
static word messages_sent;

/* Memory that both sides map. A message goes through it if the receiver is still watching it, which saves four system calls
 * for each crossing; otherwise, or if it is long, through the socket. */
enum { MAILBOX_SIZE = 1 << 16, BUSY_TURNS = 300, POLITE_TURNS = 2000 };
enum { EMPTY, FULL, BY_SOCKET };

static struct mailbox {
    _Alignas(64) word for_guest;
    _Alignas(64) word for_ruby;
    _Alignas(64) word length;
    char bytes[];
} *mailbox;

/* Held from sending to receiving, and for all of the shim's own state. Code without the GVL and other Ractors take it too. */
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

/* The next message: the records that come first, and the last one. */
static struct buffer updates, body;

__attribute__((noreturn)) static void give_up(const char *why) {
    dprintf(STDERR_FILENO, "rootscan: error: %s, so this Ruby cannot go on\n", why);
    _exit(FAULT_STATUS);
}

static void *checked(void *block) {
    if (!block) give_up("there is no memory left");
    return block;
}

static void *extend(struct buffer *buffer, size_t bytes) {
    if (buffer->size - buffer->used < bytes) {
        buffer->size = 2 * (buffer->used + bytes);
        buffer->bytes = checked(realloc(buffer->bytes, buffer->size));
    }
    buffer->used += bytes;
    return buffer->bytes + buffer->used - bytes;
}

static void put(struct buffer *buffer, word value) { memcpy(extend(buffer, sizeof value), &value, sizeof value); }

static size_t padded(size_t length) { return (length + sizeof(word)) & -sizeof(word); }

static void put_bytes(struct buffer *buffer, const void *bytes, size_t length) {
    put(buffer, length);
    char *place = extend(buffer, padded(length));
    memset(place + padded(length) - sizeof(word), 0, sizeof(word));
    if (length) memcpy(place, bytes, length);
}

static void put_text(struct buffer *buffer, const char *text) { put_bytes(buffer, text, strlen(text)); }

static void require(int condition) {
    if (!condition) give_up("a message from rootscan is malformed");
}

static void *take_room(struct cursor *in, size_t bytes) {
    require(bytes <= (size_t)(in->end - in->at));
    in->at += bytes;
    return in->at - bytes;
}

static word take(struct cursor *in) { return *(word *)take_room(in, sizeof(word)); }

static word *take_words(struct cursor *in, size_t *count) {
    *count = take(in);
    require(*count < LARGEST_MESSAGE);
    return take_room(in, *count * sizeof(word));
}

static char *take_bytes(struct cursor *in, size_t *length) {
    *length = take(in);
    require(*length < LARGEST_MESSAGE);
    char *bytes = take_room(in, padded(*length));
    require(!bytes[*length]);
    return bytes;
}

static char *take_text(struct cursor *in) {
    size_t length;
    return take_bytes(in, &length);
}

static int settle(word *state, word outcome) { return __atomic_compare_exchange_n(state, &(word){EMPTY}, outcome, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST); }

static int post(word length) {
    if (length > MAILBOX_SIZE - offsetof(struct mailbox, bytes)) return settle(&mailbox->for_guest, BY_SOCKET), 0;
    mailbox->length = length;
    if (updates.used) memcpy(mailbox->bytes, updates.bytes, updates.used);
    memcpy(mailbox->bytes + updates.used, body.bytes, body.used);
    return settle(&mailbox->for_guest, FULL);
}

static int await_post(void) {
    for (int turn = 0; turn < BUSY_TURNS + POLITE_TURNS && __atomic_load_n(&mailbox->for_ruby, __ATOMIC_ACQUIRE) == EMPTY; turn++) {
        if (turn >= BUSY_TURNS) sched_yield();
#ifdef __x86_64__
        __builtin_ia32_pause();
#endif
    }
    return !settle(&mailbox->for_ruby, BY_SOCKET) && mailbox->for_ruby == FULL;
}

static void send_message(void) {
    word length = updates.used + body.used;
    __atomic_store_n(&mailbox->for_ruby, EMPTY, __ATOMIC_RELEASE);
    struct iovec parts[] = {{&length, sizeof length}, {updates.bytes, updates.used}, {body.bytes, body.used}};
    struct msghdr message = {.msg_iov = parts, .msg_iovlen = 3};
    for (size_t left = post(length) ? 0 : sizeof length + length; left;) {
        ssize_t sent = sendmsg(connection, &message, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) give_up("rootscan has ended");
        for (struct iovec *part = parts; sent > 0; part++) {
            size_t taken = (size_t)sent < part->iov_len ? (size_t)sent : part->iov_len;
            part->iov_base = (char *)part->iov_base + taken;
            part->iov_len -= taken;
            sent -= taken;
            left -= taken;
        }
    }
    updates.used = body.used = 0;
    messages_sent++;
}

static struct cursor receive_message(struct buffer *into) {
    enum { USUAL = 512 };
    if (await_post()) {
        size_t length = mailbox->length;
        require(length <= MAILBOX_SIZE - offsetof(struct mailbox, bytes));
        into->used = 0;
        memcpy(extend(into, length), mailbox->bytes, length);
        return (struct cursor){into->bytes, into->bytes + length};
    }
    size_t wanted = sizeof(word), got = 0;
    while (got < wanted) {
        into->used = 0;
        extend(into, wanted < USUAL ? USUAL : wanted);
        ssize_t more = read(connection, into->bytes + got, into->size - got);
        if (more == 0 || (more < 0 && errno != EINTR)) give_up("rootscan has ended");
        got += more > 0 ? more : 0;
        if (got >= sizeof(word)) wanted = sizeof(word) + *(word *)into->bytes;
        require(wanted < LARGEST_MESSAGE);
    }
    require(got == wanted);
    return (struct cursor){into->bytes + sizeof(word), into->bytes + got};
}
