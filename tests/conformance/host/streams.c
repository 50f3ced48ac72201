/* stdio.h. */
#include "show.h"
#include <stdarg.h>

static void modes(void) {
    const char *all[] = {"r", "w", "a", "r+", "w+", "a+", "rb", "wb+", "ab", "wx", "re", "", "q"};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        make("f", "one\ntwo\n");
        TEXT(all[i]);
        FILE *f;
        if (EXISTS(f = fopen("f", all[i])) < 0) continue;
        SHOW(fcntl(fileno(f), F_GETFD));
        SHOW(ftell(f));
        SHOW(fgetc(f));
        SHOW(ferror(f));
        SHOW(feof(f));
        clearerr(f);
        SHOW(fseek(f, 0, SEEK_CUR));
        SHOW(fputs("XY", f));
        SHOW(ftell(f));
        SHOW(fflush(f));
        SHOW(fseek(f, 1, SEEK_SET));
        TEXT(fgets(buffer, 4, f));
        SHOW(fclose(f));
        TEXT(contents("f"));
    }
    EXISTS(fopen("none", "r"));
    EXISTS(fopen("none/f", "w"));
    EXISTS(fopen(".", "w"));
    FILE *directory = fopen(".", "r");
    SHOW(fgetc(directory));
    SHOW(ferror(directory));
    fclose(directory);
}

static void buffering(void) {
    for (int mode = _IOFBF; mode <= _IONBF; mode++) {
        FILE *f = fopen("f", "w");
        SHOW(setvbuf(f, NULL, mode, 4096));
        fputs("line\nrest", f);
        TEXT(contents("f"));
        SHOW(fflush(NULL));
        TEXT(contents("f"));
        fclose(f);
    }
    FILE *f = fopen("f", "w");
    SHOW(setvbuf(f, NULL, 7, 0) != 0);
    setbuf(f, NULL);
    putc('a', f);
    TEXT(contents("f"));
    fclose(f);
    f = fopen("f", "w");
    setlinebuf(f);
    fprintf(f, "%d\n%d", 1, 2);
    TEXT(contents("f"));
    fclose(f);
    f = fopen("/dev/full", "w");
    SHOW(fputs("lost", f));
    SHOW(fflush(f));
    SHOW(ferror(f));
    fputs("lost", f);
    SHOW(fclose(f));
}

static void positions(void) {
    make("f", "abcdef");
    FILE *f = fopen("f", "r");
    fpos_t place;
    SHOW(getc(f));
    SHOW(fgetpos(f, &place));
    SHOW(ungetc('Z', f));
    SHOW(ftello(f));
    SHOW(ungetc(EOF, f));
    TEXT(visible((long)fread(buffer, 1, 3, f)));
    SHOW(fflush(f));
    SHOW(lseek(fileno(f), 0, SEEK_CUR));
    SHOW(fread(buffer, 2, 5, f));
    SHOW(feof(f));
    SHOW(ungetc(0x1ff, f));
    SHOW(feof(f));
    SHOW(fsetpos(f, &place));
    SHOW(getc(f));
    SHOW(fseeko(f, -1, SEEK_END));
    SHOW(getc(f));
    SHOW(fseek(f, -10, SEEK_CUR));
    SHOW(fseek(f, 0, 9));
    SHOW(fwrite("x", 1, 1, f));
    rewind(f);
    SHOW(ferror(f));
    SHOW(fread(buffer, 0, 1, f));
    fclose(f);
    f = fopen("f", "w");
    fseek(f, 3, SEEK_SET);
    fputc('x', f);
    fclose(f);
    TEXT(contents("f"));
}

/* Reads, writes and moves at random, across the edges of the buffer. */
static void wandering(void) {
    FILE *f = fopen("wandered", "w+");
    unsigned state = 1, sum = 0;
    for (int step = 0; step < 300; step++) {
        state = state * 1103515245 + 12345;
        size_t size = (state >> 8) % (step % 3 ? 50 : 9000);
        fseek(f, step % 4 ? 0 : (long)(state >> 12) % 30000, step % 4 ? SEEK_CUR : SEEK_SET);
        if (state >> 31) {
            memset(buffer, step, size);
            fwrite(buffer, 1, size / 2, f);
            fwrite(buffer, 1, size - size / 2, f);
        } else {
            size_t got = fread(buffer, 1, size, f);
            for (size_t i = 0; i < got; i += 97) sum = sum * 31 + (unsigned char)buffer[i];
        }
        sum = sum * 31 + (unsigned)ftell(f);
    }
    SHOW(sum >> 1);
    fclose(f);
}

static int scan_list(FILE *f, const char *from, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int count = f ? vfscanf(f, format, list) : from ? vsscanf(from, format, list) : vscanf(format, list);
    va_end(list);
    return count;
}

static void lines(void) {
    FILE *f = tmpfile();
    fprintf(f, "short\n%70000d\na:b\n12 0x1.8p1 2.5 word!", 1);
    rewind(f);
    char *line = NULL;
    size_t size = 0;
    SHOW(getline(&line, &size, f));
    TEXT(line);
    SHOW(getline(&line, &size, f));
    SHOW(size > strlen(line));
    SHOW(getdelim(&line, &size, ':', f));
    SHOW(getline(&line, &size, f));
    int whole;
    double real;
    long double wide;
    char *word;
    SHOW(scan_list(f, NULL, "%d %la %Lf", &whole, &real, &wide));
    printf("%d %a %.2Lf %Lg %Le\n", whole, real, wide, wide, wide);
    SHOW(scan_list(f, NULL, " %m[a-z]", &word));
    TEXT(word);
    free(word);
    SHOW(getline(&line, &size, f));
    SHOW(getline(&line, &size, f));
    SHOW(getline(NULL, &size, f));
    rewind(f);
    line = realloc(line, 80000);
    SHOW(strlen(fgets(line, 80000, f)));
    SHOW(strlen(fgets(line, 80000, f)));
    SHOW(scan_list(NULL, "7", "%d", &whole) + whole);
    SHOW(scan_list(NULL, NULL, "%d", &whole));
    free(line);
    fclose(f);
}

static void formats(void) {
    char *made;
    SHOW(asprintf(&made, "%s-%05d", "a", 42));
    TEXT(made);
    free(made);
    int descriptor = creat("f", 0644);
    SHOW(dprintf(descriptor, "%x", 255));
    close(descriptor);
    SHOW(dprintf(descriptor, "%x", 255));
    TEXT(contents("f"));
    const char *format = "%m|%-12.4m|%d\n";
    for (int number = -1; number < 136; number++) {
        ERRNO = number;
        printf(format, number);
    }
}

static void in_memory(void) {
    const char *all[] = {"r", "w", "a", "r+", "w+", "a+"};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        char bytes[] = "abc\0efgh";
        FILE *f = fmemopen(bytes, 8, all[i]);
        TEXT(all[i]);
        SHOW(ftell(f));
        SHOW(fputs("XY", f));
        SHOW(fflush(f));
        SHOW(fseek(f, 0, SEEK_END));
        SHOW(ftell(f));
        SHOW(fseek(f, 9, SEEK_SET));
        rewind(f);
        TEXT(visible((long)fread(buffer, 1, 20, f)));
        SHOW(fileno(f));
        fclose(f);
        memcpy(buffer, bytes, sizeof bytes);
        TEXT(visible(sizeof bytes));
    }
    char small[4];
    FILE *f = fmemopen(small, sizeof small, "w");
    fputs("too long", f);
    SHOW(fflush(f) < 0);
    fclose(f);
    TEXT(small);
    f = fmemopen(NULL, 16, "w+");
    fputs("own", f);
    rewind(f);
    TEXT(fgets(buffer, 16, f));
    fclose(f);

    char *grown;
    size_t length;
    f = open_memstream(&grown, &length);
    fflush(f);
    SHOW(length + strlen(grown));
    fprintf(f, "%10000s", "end");
    fflush(f);
    SHOW(length);
    TEXT(grown + 9997);
    fseek(f, 2, SEEK_SET);
    fputc('x', f);
    fclose(f);
    SHOW(length);
    TEXT(grown);
    free(grown);
}

static void reopening(void) {
    FILE *f = fopen("f", "w");
    int descriptor = fileno(f);
    fputs("first", f);
    SHOW(freopen("g", "w+", f) == f);
    SHOW(fileno(f) == descriptor);
    fputs("second", f);
    SHOW(freopen(NULL, "r", f) == f);
    TEXT(fgets(buffer, 20, f));
    TEXT(contents("f"));
    EXISTS(freopen("none", "r", f));
    SHOW(fcntl(descriptor, F_GETFD));

    descriptor = open("f", O_RDONLY);
    EXISTS(fdopen(descriptor, "w"));
    f = fdopen(descriptor, "r");
    SHOW(getc(f));
    fclose(f);
    EXISTS(fdopen(descriptor, "r"));

    EXISTS(freopen("g", "r", stdin));
    SHOW(getchar());
    SHOW(fileno(stdin));
    int saved = dup(2);
    EXISTS(freopen("errors", "w", stderr));
    errno = ENOENT;
    perror("here");
    errno = EACCES;
    perror(NULL);
    fflush(stderr);
    dup2(saved, 2);
    TEXT(contents("errors"));
}

static void unlocked(void) {
    FILE *f = tmpfile();
    flockfile(f);
    SHOW(ftrylockfile(f));
    SHOW(putc_unlocked('a', f));
    SHOW(fputc_unlocked('b', f));
    SHOW(fputs_unlocked("c\n", f));
    SHOW(fwrite_unlocked("de", 1, 2, f));
    SHOW(fflush_unlocked(f));
    rewind(f);
    SHOW(getc_unlocked(f));
    SHOW(fgetc_unlocked(f));
    TEXT(fgets_unlocked(buffer, 9, f));
    SHOW(fread_unlocked(buffer, 1, 9, f));
    SHOW(feof_unlocked(f) + ferror_unlocked(f));
    clearerr_unlocked(f);
    SHOW(feof(f));
    SHOW(fileno_unlocked(f) == fileno(f));
    SHOW(putchar_unlocked('x'));
    SHOW(getchar_unlocked());
    funlockfile(f);
    funlockfile(f);
    fclose(f);
}

static void calls(void) {
    modes();
    buffering();
    positions();
    wandering();
    lines();
    formats();
    in_memory();
    reopening();
    unlocked();
    fputs("flushed at exit", fopen("unclosed", "w"));
}
