/* The limits on a program, and what it has used.
 *
 * Defines: getrlimit setrlimit getrusage */
#include <rootscan/system.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static rlim_t limit_on(int resource) {
    switch (resource) {
    case RLIMIT_STACK: return (rlim_t)rs_stack_size();
    case RLIMIT_DATA:
    case RLIMIT_AS: return (rlim_t)rs_memory_size();
    case RLIMIT_NOFILE: return (rlim_t)getdtablesize();
    case RLIMIT_CORE:
    case RLIMIT_NPROC:
    case RLIMIT_MEMLOCK: return 0;
    default: return RLIM_INFINITY;
    }
}

int getrlimit(int resource, struct rlimit *limit) {
    if (resource < 0 || resource >= RLIM_NLIMITS) return RS_FAIL(EINVAL);
    limit->rlim_cur = limit->rlim_max = limit_on(resource);
    return 0;
}

int setrlimit(int resource, const struct rlimit *limit) {
    if (resource < 0 || resource >= RLIM_NLIMITS || limit->rlim_cur > limit->rlim_max) return RS_FAIL(EINVAL);
    return limit->rlim_cur == limit_on(resource) && limit->rlim_max == limit->rlim_cur ? 0 : RS_FAIL(EPERM);
}

int getrusage(int who, struct rusage *usage) {
    if (who != RUSAGE_SELF && who != RUSAGE_CHILDREN) return RS_FAIL(EINVAL);
    struct timespec used = {0, 0};
    if (who == RUSAGE_SELF) clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    *usage = (struct rusage){.ru_utime = {used.tv_sec, used.tv_nsec / 1000}};
    return 0;
}
