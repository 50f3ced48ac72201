/* Loads a word from so many bytes past a word boundary as there are arguments. */
int main(int argc, char **argv) {
    static long words[2];
    volatile long *volatile address = (long *)((char *)words + argc - 1);
    (void)argv;
    return (int)*address;
}
