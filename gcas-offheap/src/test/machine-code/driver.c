/*
 * Runs the provider's two routines where no JVM is at hand: driver SWAP.bin HOLDS.bin
 * Test tooling only. Exits with 1 at the first wrong result, lost update or torn pair.
 */
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/mman.h>

enum { MATCH = 1, THREADS = 4, UPDATES = 1000000, PAGE = 4096, HWCAP_LSE = 1 << 8 };

static int (*swap_once)(void *, uint64_t, uint64_t, uint64_t, uint64_t);
static int (*holds_once)(void *, uint64_t, uint64_t);

static _Alignas(16) uint64_t cell[2];
static pthread_barrier_t start;
static _Atomic long races_lost;

static void require(int condition, const char *otherwise) {
  if (!condition) {
    printf("FAILED: %s\n", otherwise);
    exit(1);
  }
}

/* The same steps as NativeCode.install. */
static void *install(const char *path) {
  void *page = mmap(0, PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  FILE *file = fopen(path, "rb");
  require(page != MAP_FAILED && file && fread(page, 1, PAGE, file) > 0, "cannot load a routine");
  fclose(file);
  require(mprotect(page, PAGE, PROT_READ | PROT_EXEC) == 0, "no executable memory");
  return page;
}

static int swap(uint64_t first, uint64_t second, uint64_t new_first, uint64_t new_second) {
  int result;
  do {
    result = swap_once(cell, first, second, new_first, new_second);
  } while (result > MATCH);
  return result;
}

static int holds(uint64_t first, uint64_t second) {
  int result;
  do {
    result = holds_once(cell, first, second);
  } while (result > MATCH);
  return result;
}

/* A pair must match itself, and no pair that differs from it in one of the 128 bits. */
static void check_results(uint64_t first, uint64_t second) {
  cell[0] = first;
  cell[1] = second;
  for (int bit = 0; bit < 128; bit++) {
    uint64_t probe[2] = {first, second};
    probe[bit / 64] ^= UINT64_C(1) << bit % 64;
    require(holds(probe[0], probe[1]) == 0, "holds matched another pair");
    require(swap(probe[0], probe[1], 1, 2) == 0, "swap matched another pair");
    require(cell[0] == first && cell[1] == second, "a mismatch changed the pair");
  }
  require(holds(first, second) == MATCH, "holds missed the pair");
  require(cell[0] == first && cell[1] == second, "holds changed the pair");
  require(swap(first, second, ~second, first + 3) == MATCH, "swap missed the pair");
  require(cell[0] == ~second && cell[1] == first + 3, "swap stored another pair");
}

static uint64_t checksum(uint64_t count) { return count * UINT64_C(0x9e3779b97f4a7c15); }

/* Guesses a word at a time and confirms with a routine, as NativePair does. */
static void *count(void *unused) {
  pthread_barrier_wait(&start);
  for (int done = 0; done < UPDATES;) {
    uint64_t first = __atomic_load_n(&cell[0], __ATOMIC_SEQ_CST);
    uint64_t second = __atomic_load_n(&cell[1], __ATOMIC_SEQ_CST);
    require(!holds(first, second) || second == checksum(first), "a torn pair was confirmed");
    if (swap(first, second, first + 1, checksum(first + 1))) {
      require(second == checksum(first), "a torn pair was swapped");
      done++;
    } else {
      races_lost++;
    }
  }
  return unused;
}

static void check_threads(void) {
  pthread_t threads[THREADS];
  cell[0] = cell[1] = 0;
  pthread_barrier_init(&start, 0, THREADS);
  for (int i = 0; i < THREADS; i++) {
    require(pthread_create(&threads[i], 0, count, 0) == 0, "cannot start a thread");
  }
  for (int i = 0; i < THREADS; i++) {
    pthread_join(threads[i], 0);
  }
  require(cell[0] == THREADS * UPDATES && cell[1] == checksum(cell[0]), "updates were lost");
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: driver SWAP.bin HOLDS.bin");
  swap_once = install(argv[1]);
  holds_once = install(argv[2]);
  check_results(0, 0);
  check_results(UINT64_MAX, UINT64_C(1) << 63);
  check_results(UINT64_C(0x0123456789abcdef), UINT64_C(0xf0e1d2c3b4a59687));
  check_threads();
  printf("%s LSE, %lu updates, %ld contended\n",
         getauxval(AT_HWCAP) & HWCAP_LSE ? "with" : "without", cell[0], races_lost);
  return 0;
}
