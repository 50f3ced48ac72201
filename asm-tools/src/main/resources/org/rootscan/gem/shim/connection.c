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

/* Its file is beside the socket, and rootscan removes that. */
static void make_mailbox(word number) {
    char path[sizeof address.sun_path + 32];
    snprintf(path, sizeof path, "%s.%" PRIu64, address.sun_path, number);
    if (mailbox) munmap(mailbox, MAILBOX_SIZE);
    int file = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    mailbox = file < 0 || posix_fallocate(file, 0, MAILBOX_SIZE) ? MAP_FAILED : mmap(NULL, MAILBOX_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mailbox == MAP_FAILED) give_up("rootscan's folder cannot be written");
    close(file);
}

/* Takes the lock. A child's guest is made by replaying what its parent had sent. */
static void lock_connected(void) {
    pthread_mutex_lock(&lock);
    if (connection >= 0) return;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    word greeting[] = {(word)getpid() << 32 | (uint32_t)((uintptr_t)&own_number ^ now.tv_nsec), own_number, messages_sent};
    make_mailbox(greeting[0]);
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
