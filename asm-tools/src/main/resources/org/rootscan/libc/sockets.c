/* The network. Each function links, and fails with ENOSYS.
 *
 * Defines: socket socketpair bind listen accept connect shutdown getsockname getpeername getsockopt setsockopt send
 * sendto sendmsg recv recvfrom recvmsg getservbyname getservbyport getprotobyname getprotobynumber gethostbyname
 * gethostbyaddr getaddrinfo getnameinfo freeaddrinfo gai_strerror hstrerror h_errno in6addr_any in6addr_loopback */
#include <netdb.h>
#include <rootscan/system.h>
#include <sys/socket.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

static void *refuse(void) {
    errno = ENOSYS;
    return NULL;
}

int socket(int family, int type, int protocol) { return RS_FAIL(ENOSYS); }
int socketpair(int family, int type, int protocol, int *ends) { return RS_FAIL(ENOSYS); }
int bind(int descriptor, const struct sockaddr *address, socklen_t length) { return RS_FAIL(ENOSYS); }
int listen(int descriptor, int backlog) { return RS_FAIL(ENOSYS); }
int accept(int descriptor, struct sockaddr *address, socklen_t *length) { return RS_FAIL(ENOSYS); }
int connect(int descriptor, const struct sockaddr *address, socklen_t length) { return RS_FAIL(ENOSYS); }
int shutdown(int descriptor, int direction) { return RS_FAIL(ENOSYS); }
int getsockname(int descriptor, struct sockaddr *address, socklen_t *length) { return RS_FAIL(ENOSYS); }
int getpeername(int descriptor, struct sockaddr *address, socklen_t *length) { return RS_FAIL(ENOSYS); }
int getsockopt(int descriptor, int level, int option, void *value, socklen_t *length) { return RS_FAIL(ENOSYS); }
int setsockopt(int descriptor, int level, int option, const void *value, socklen_t length) { return RS_FAIL(ENOSYS); }
ssize_t send(int descriptor, const void *from, size_t size, int flags) { return RS_FAIL(ENOSYS); }
ssize_t sendto(int descriptor, const void *from, size_t size, int flags, const struct sockaddr *address,
               socklen_t length) {
    return RS_FAIL(ENOSYS);
}
ssize_t sendmsg(int descriptor, const struct msghdr *message, int flags) { return RS_FAIL(ENOSYS); }
ssize_t recv(int descriptor, void *to, size_t size, int flags) { return RS_FAIL(ENOSYS); }
ssize_t recvfrom(int descriptor, void *to, size_t size, int flags, struct sockaddr *address, socklen_t *length) {
    return RS_FAIL(ENOSYS);
}
ssize_t recvmsg(int descriptor, struct msghdr *message, int flags) { return RS_FAIL(ENOSYS); }

struct servent *getservbyname(const char *name, const char *protocol) { return refuse(); }
struct servent *getservbyport(int port, const char *protocol) { return refuse(); }
struct protoent *getprotobyname(const char *name) { return refuse(); }
struct protoent *getprotobynumber(int number) { return refuse(); }

int h_errno;

const struct in6_addr in6addr_any = IN6ADDR_ANY_INIT;
const struct in6_addr in6addr_loopback = IN6ADDR_LOOPBACK_INIT;

static struct hostent *no_host(void) {
    h_errno = NO_RECOVERY;
    return refuse();
}

static int no_address(void) {
    errno = ENOSYS;
    return EAI_SYSTEM;
}

struct hostent *gethostbyname(const char *name) { return no_host(); }
struct hostent *gethostbyaddr(const void *address, socklen_t length, int family) { return no_host(); }
int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints, struct addrinfo **result) {
    return no_address();
}
int getnameinfo(const struct sockaddr *address, socklen_t length, char *host, socklen_t host_size, char *service,
                socklen_t service_size, int flags) {
    return no_address();
}

/* No list is ever made. */
void freeaddrinfo(struct addrinfo *list) {}

const char *gai_strerror(int error) { return "rootscan gives a program no network"; }
const char *hstrerror(int error) { return gai_strerror(error); }
