/* Reaching rootscan, at first and after a fork. */
static struct sockaddr_un address = {.sun_family = AF_UNIX};
static word own_number;

/* Ends this Ruby if rootscan dies while the extension is idle. */
static void *watch_connection(void *unused) {
    struct pollfd closing = {connection, POLLRDHUP, 0};
    while (poll(&closing, 1, -1) < 0 && errno == EINTR) continue;
    give_up("rootscan has ended");
    return unused;
}

static void start_watching(void) {
    sigset_t all, before;
    pthread_t watcher;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (!pthread_create(&watcher, NULL, watch_connection, NULL)) pthread_detach(watcher);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* Takes the lock. A child's guest is made by replaying what its parent had sent. */
static void lock_connected(void) {
    pthread_mutex_lock(&lock);
    if (connection >= 0) return;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    word greeting[] = {(word)getpid() << 32 | (uint32_t)((uintptr_t)&own_number ^ now.tv_nsec), own_number, messages_sent};
    connection = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connect(connection, (struct sockaddr *)&address, sizeof address) || send(connection, greeting, sizeof greeting, MSG_NOSIGNAL) < 0) give_up("rootscan cannot be reached");
    if (own_number) put(&updates, FORKED);
    own_number = greeting[0];
    start_watching();
}

static void before_fork(void) { pthread_mutex_lock(&lock); }
static void in_parent(void) { pthread_mutex_unlock(&lock); }

static void in_child(void) {
    lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    if (connection >= 0) close(connection);
    connection = -1;
}
