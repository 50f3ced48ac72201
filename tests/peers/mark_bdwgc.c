/* Full-heap mark time of libgc on the four reference heaps.
   usage: mark_bdwgc tree|list|random|wide OBJECTS      prints million objects a second */
#include <gc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct Node { uintptr_t flags; void *klass; struct Node *f[3]; } Node;

enum { ROUNDS = 9 };
static void *volatile root;
static double started, mark_seconds;
static uint64_t state = 88172645463325252ULL;

static uint64_t next(void) { state ^= state << 13; state ^= state >> 7; return state ^= state << 17; }
static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec + t.tv_nsec / 1e9; }
static int ascending(const void *a, const void *b) { return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b); }

static void on_event(GC_EventType e) {
  if (e == GC_EVENT_MARK_START) started = now();
  if (e == GC_EVENT_MARK_END) mark_seconds = now() - started;
}

static Node *tree(Node **nodes, long from, long count) {
  if (count == 0) return NULL;
  long left = (count - 1) / 2;
  nodes[from]->f[0] = tree(nodes, from + 1, left);
  nodes[from]->f[1] = tree(nodes, from + 1 + left, count - 1 - left);
  return nodes[from];
}

int main(int argc, char **argv) {
  if (argc != 3) return fprintf(stderr, "usage: %s SHAPE OBJECTS\n", argv[0]), 2;
  const char *shape = argv[1];
  long n = atol(argv[2]);
  GC_set_all_interior_pointers(0);
  GC_INIT();
  GC_start_mark_threads();
  GC_disable();
  Node **nodes = malloc(n * sizeof *nodes);
  void *klass = GC_MALLOC(sizeof(Node));
  for (long i = 0; i < n; i++) { nodes[i] = GC_MALLOC(sizeof(Node)); nodes[i]->flags = 1; nodes[i]->klass = klass; }
  root = nodes[0];
  if (!strcmp(shape, "tree")) tree(nodes, 0, n);
  else if (!strcmp(shape, "list")) for (long i = 0; i + 1 < n; i++) nodes[i]->f[0] = nodes[i + 1];
  else if (!strcmp(shape, "wide")) root = memcpy(GC_MALLOC(n * sizeof *nodes), nodes, n * sizeof *nodes);
  else {
    for (long i = n - 1; i > 0; i--) { long j = next() % (i + 1); Node *t = nodes[i]; nodes[i] = nodes[j]; nodes[j] = t; }
    for (long i = 0; i < n; i++) {
      nodes[i]->f[0] = nodes[(i + 1) % n];
      nodes[i]->f[1] = nodes[next() % n];
      nodes[i]->f[2] = nodes[next() % n];
    }
  }
  free(nodes);
  GC_enable();
  GC_set_on_collection_event(on_event);
  double times[ROUNDS];
  for (int r = 0; r < ROUNDS; r++) { GC_gcollect(); times[r] = mark_seconds; }
  if (GC_get_memory_use() < n * sizeof(Node)) return fprintf(stderr, "the heap did not stay live\n"), 1;
  qsort(times, ROUNDS, sizeof *times, ascending);
  printf("%.1f\n", n / times[ROUNDS / 2] / 1e6);
}
