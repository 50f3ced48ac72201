/* Reading a command line's options, as GNU does. */
#ifndef ROOTSCAN_GETOPT_H
#define ROOTSCAN_GETOPT_H

extern char *optarg;
extern int optind, opterr, optopt;

struct option {
    const char *name;
    int has_arg;
    int *flag;
    int val;
};

#define no_argument 0
#define required_argument 1
#define optional_argument 2

int getopt(int argc, char *const argv[], const char *letters);
int getopt_long(int argc, char *const argv[], const char *letters, const struct option *options, int *which);
int getopt_long_only(int argc, char *const argv[], const char *letters, const struct option *options, int *which);

#endif
