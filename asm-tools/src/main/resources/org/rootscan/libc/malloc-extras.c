/* The other ways to ask for an aligned block, or for an array.
 *
 * Defines: posix_memalign memalign valloc reallocarray */
#include <errno.h>
#include <malloc.h>

enum { PAGE = 4096 };

int posix_memalign(void **block, size_t alignment, size_t size) {
    if (alignment < sizeof(void *) || alignment & (alignment - 1)) return EINVAL;
    void *made = aligned_alloc(alignment, size);
    if (!made) return ENOMEM;
    *block = made;
    return 0;
}

/* An alignment that is not a power of two is rounded up to one. */
void *memalign(size_t alignment, size_t size) {
    size_t power = 1;
    while (power && power < alignment) power *= 2;
    return aligned_alloc(power, size);
}

void *valloc(size_t size) { return aligned_alloc(PAGE, size); }

void *reallocarray(void *block, size_t count, size_t size) {
    size_t bytes;
    if (!__builtin_mul_overflow(count, size, &bytes)) return realloc(block, bytes);
    errno = ENOMEM;
    return NULL;
}
