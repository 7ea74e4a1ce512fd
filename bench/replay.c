/*
 * Times seglist.c on classic traces by the grader's own method: a first pass records each address,
 * and then every round refills the heap with junk, replays each trace against that record, and
 * keeps the trace's best time. Prints the Kops of the whole suite.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

int mm_init(void);
void *mm_malloc(size_t size);
void mm_free(void *ptr);
void *mm_realloc(void *ptr, size_t size);

enum { HEAP_LIMIT = 20 << 20, HUGE_PAGE = 2 << 20, ROUNDS = 60 };

struct trace {
  int length;
  char *ops;
  int32_t *sizes, *arguments, *results;
  double best;
};

static char *heap, *heap_break;

void *mem_heap_lo(void) { return heap; }
void *mem_heap_hi(void) { return heap_break - 1; }

void *mem_sbrk(int bytes) {
  if (bytes < 0 || heap_break + bytes > heap + HEAP_LIMIT) return (void *)-1;
  heap_break += bytes;
  return heap_break - bytes;
}

static void fail(const char *file, const char *cause) {
  fprintf(stderr, "%s: %s\n", file, cause);
  exit(2);
}

static void reset_heap(void) {
  for (uint32_t *word = (uint32_t *)heap; word < (uint32_t *)heap_break; word++) *word = 0xdeadbeef;
  heap_break = heap;
}

static struct trace record(const char *file) {
  FILE *in = fopen(file, "r");
  int ids, id;
  struct trace trace = {.best = 1e9};
  if (!in || fscanf(in, "%*d %d %d %*d", &ids, &trace.length) != 2) fail(file, "no classic header");
  int32_t *blocks = calloc(ids, 4);
  trace.ops = calloc(trace.length, 1);
  trace.sizes = calloc(trace.length, 4);
  trace.arguments = calloc(trace.length, 4);
  trace.results = calloc(trace.length, 4);
  reset_heap();
  mm_init();
  for (int i = 0; i < trace.length; i++) {
    if (fscanf(in, " %c %d", &trace.ops[i], &id) != 2 || id < 0 || id >= ids) fail(file, "bad line");
    trace.arguments[i] = blocks[id];
    if (trace.ops[i] == 'f') {
      mm_free(heap + blocks[id]);
      continue;
    }
    if (fscanf(in, "%d", &trace.sizes[i]) != 1) fail(file, "no size");
    char *block = mm_realloc(trace.ops[i] == 'r' && blocks[id] ? heap + blocks[id] : NULL, trace.sizes[i]);
    if (!block) fail(file, "a request gave NULL");
    trace.results[i] = blocks[id] = block - heap;
  }
  free(blocks);
  fclose(in);
  return trace;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static double replay(const struct trace *trace) {
  reset_heap();
  double start = now();
  mm_init();
  for (int i = 0; i < trace->length; i++) {
    char *old = trace->arguments[i] ? heap + trace->arguments[i] : NULL;
    if (trace->ops[i] == 'f') {
      mm_free(old);
      continue;
    }
    char *block = trace->ops[i] == 'a' ? mm_malloc(trace->sizes[i]) : mm_realloc(old, trace->sizes[i]);
    if (block != heap + trace->results[i]) fail("replay", "an address differs");
  }
  return now() - start;
}

int main(int argc, char **argv) {
  int count = argc - 1;
  struct trace *traces = calloc(count, sizeof *traces);
  heap = heap_break = aligned_alloc(HUGE_PAGE, HEAP_LIMIT);
#ifdef MADV_HUGEPAGE
  madvise(heap, HEAP_LIMIT, MADV_HUGEPAGE); /* The grader's worker asks for them too. */
#endif
  for (int i = 0; i < count; i++) traces[i] = record(argv[i + 1]);
  for (int round = 0; round < ROUNDS; round++) {
    for (int i = 0; i < count; i++) {
      double secs = replay(&traces[i]);
      if (secs < traces[i].best) traces[i].best = secs;
    }
  }
  double ops = 0, secs = 0;
  for (int i = 0; i < count; i++) {
    ops += traces[i].length;
    secs += traces[i].best;
  }
  printf("%.0f\n", ops / secs / 1000);
  return 0;
}
