/* Prints the results of C's features and of the library. A test compares them with gcc's. */
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct pair { short low; long long high; };
union bits { float real; unsigned whole; unsigned char bytes[4]; };
struct flags { unsigned kind : 3; int offset : 13; bool used : 1; };

static const char *const names[] = {"zero", "one", "two"};
static const int primes[] = {2, 3, 5, 7, 11};
static const int *third = &primes[2];
static signed char narrow = -3;
static struct pair origin = {1, 2};

static int twice(int x) { return 2 * x; }
static int negated(int x) { return -x; }
static int descending(const void *a, const void *b) { return *(const int *)b - *(const int *)a; }
static struct pair swapped(struct pair p) { p.high = p.low; p.low = 9; return p; }
static void split(int n, int *tens, int *ones) { *tens = n / 10; *ones = n % 10; }
static unsigned long long factorial(unsigned n) { return n ? n * factorial(n - 1) : 1; }
static int counted(void) { static int calls; return ++calls; }

static long sum(int count, ...) {
  va_list arguments;
  va_start(arguments, count);
  long total = 0;
  while (count--) total += va_arg(arguments, int);
  va_end(arguments);
  return total;
}

static void log_line(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stdout, format, arguments);
  va_end(arguments);
}

static int chosen(int x) {
  switch (x) {
    case 0: return 10;
    case 1: x += 5; /* falls through */
    case 2: case 3: case 4: return x * 3;
    case 1000: break;
    default: return -1;
  }
  return 77;
}

static int of_variable_size(int n) {
  int first = n, squares[n];
  for (int i = 0; i < n; i++) squares[i] = i * i;
  int *more = alloca(n * sizeof(int));
  more[n - 1] = squares[n - 1];
  return first + more[n - 1];
}

static int aligned_local(int n) {
  _Alignas(64) int wide[4] = {n, n + 1};
  int other = n * 2;
  return ((size_t)wide % 64) + wide[1] + other;
}

static int into_a_loop(int n) {
  int steps = 0;
  if (n & 1) goto odd;
  while (n > 1) {
    n /= 2;
  odd:
    steps++;
  }
  return steps;
}

static void control(void) {
  int (*operations[])(int) = {twice, negated, abs};
  for (int i = 0; i < 3; i++) printf("%s %d\n", names[i], operations[i](i - 7));
  for (int i = -1; i < 6; i++) printf("%d ", chosen(i));
  printf("%d %llu %ld\n", chosen(1000), factorial(20), sum(4, 1, -2, 30, 400));
  printf("%d %d %d %d\n", of_variable_size(9), aligned_local(5), into_a_loop(9), into_a_loop(64));
  counted();
  log_line("%d %s\n", counted(), __func__);
}

static void data(void) {
  int tens, ones, kept = 4, numbers[] = {3, 9, -1, 7, 0, 9};
  split(47, &tens, &ones);
  struct pair moved = swapped(origin);
  union bits bits = {1.5f};
  bits.bytes[0] = 1;
  struct flags flags = {9 & 7, -100, 5};
  flags.offset -= 4000;
  narrow *= 50;
  qsort(numbers, 6, sizeof(int), descending);
  int *found = bsearch(&ones, numbers, 6, sizeof(int), descending);
  printf("%d %d %d %d %lld %d\n", tens, ones, kept, moved.low, moved.high, origin.low);
  printf("%x %u %d %d %d %d\n", bits.whole, flags.kind, flags.offset, flags.used, narrow, *third);
  printf("%d %d %d %d\n", numbers[0], numbers[3], numbers[5], (int)(found - numbers));
}

static void arithmetic(void) {
  double third = 1.0 / 3, none = sqrt(-third);
  float small = third;
  unsigned long long large = ULLONG_MAX - 5;
  unsigned word = 0xf0000010u;
  printf("%.10f %.10f %d %d %d %d\n", third, small, none < 1, none >= 1, none != none, small > third);
  printf("%.0f %llu %u %d %lld\n", (double)large, (unsigned long long)(third * 4e19), (unsigned)(third * 1e10), (int)(-third * 100), (long long)(small * 1e12f));
  printf("%d %d %d %d %x\n", __builtin_clz(word >> 4), __builtin_ctzll(large), __builtin_popcount(word), ffs(word), __builtin_bswap32(word));
  for (int i = 1; i < 5000; i = i * 2 + (i == 64)) printf("%d%d ", (int)log2(i), (int)ceil(log2(i)));
  printf("%g %g %g %g %g %g\n", pow(2, 10 * third), floor(-third), round(2.5 + third - third), fabs(-third), fmod(7, 2 + third), (double)word);
}

static void text(void) {
  char line[40];
  int length = snprintf(line, 8, "%s-%d", "abcde", 12345);
  printf("%s %d %d|%5d|%-5d|%05d|%+d|% d|%.3d|%#x|%#o|%X\n", line, length, INT_MIN, 42, 42, -42, 42, 42, 7, 255, 8, 0xbeefu);
  printf("%c|%3c|%.2s|%6s|%-6s|%*d|%-*d|%%|%hhd|%hu|%zu|%" PRIu64 "|%p\n", 'x', 'y', "abc", "abc", "abc", 4, 1, 4, 1, 200, 70000, sizeof(int), UINT64_MAX, (void *)0);
  printf("%f|%.0f|%8.2f|%e|%.2E|%g|%g|%g|%f\n", 1.5, 2.5, -3.14159, 12345.678, 0.00012, 1e-5, 100000.0, 1e6, 1.0 / 0);
  strcat(strcpy(line, "größe"), "!");
  memmove(line + 1, line, 2);
  memset(line + 20, 'z', 7);
  line[27] = 0;
  printf("%s %d %d %d %d\n", line + 20, (int)strlen(line), strcmp("a", line) < 0, memcmp(line, "ggr", 3), (int)(strchr(line, '!') - line));
  puts("größe");
  fputs("no newline", stdout);
  putchar('\n');
}

static void exercise(void) {
  control();
  data();
  arithmetic();
  text();
}
