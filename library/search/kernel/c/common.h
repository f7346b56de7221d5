/* What the searches share: random numbers, a set of suspects, and a weighted draw among moves. */
#ifndef BDP_COMMON_H
#define BDP_COMMON_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define OUT_OF_MEMORY (-1)

/* SplitMix64 (Steele, Lea and Flood). */
static inline uint64_t random_bits(uint64_t *state) {
    uint64_t z = (*state += 0x9e3779b97f4a7c15u);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return z ^ (z >> 31);
}

static inline int random_below(uint64_t *state, int limit) {
    return (int)((random_bits(state) >> 32) * (uint64_t)limit >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double random_fraction(uint64_t *state) {
    return (double)(random_bits(state) >> 11) * 0x1p-53;
}

/* Holds everything that is in conflict, and maybe more: the innocent leave when they are drawn. */
typedef struct {
    int *items, count;
    char *listed;
} Suspects;

static inline int suspects_init(Suspects *suspects, size_t most) {
    suspects->items = malloc(most * sizeof(int));
    suspects->listed = calloc(most, 1);
    suspects->count = 0;
    return suspects->items && suspects->listed;
}

static inline void suspects_free(Suspects *suspects) {
    free(suspects->items);
    free(suspects->listed);
}

static inline void suspect(Suspects *suspects, int item) {
    if (suspects->listed[item]) return;
    suspects->listed[item] = 1;
    suspects->items[suspects->count++] = item;
}

static inline void acquit(Suspects *suspects, int position) {
    suspects->listed[suspects->items[position]] = 0;
    suspects->items[position] = suspects->items[--suspects->count];
}

/* A heat bath: each move on offer is drawn with odds exp(-change in cost / temperature). */
#define MOST_MOVES 512
#define LARGEST_GAIN 24
#define LARGEST_LOSS 40

typedef struct {
    int kind, target, other;
} Move;

typedef struct {
    double odds[LARGEST_GAIN + LARGEST_LOSS + 1], running[MOST_MOVES], total;
    Move moves[MOST_MOVES];
    int count;
} Bath;

static inline void bath_init(Bath *bath, double temperature) {
    for (int change = -LARGEST_GAIN; change <= LARGEST_LOSS; change++)
        bath->odds[change + LARGEST_GAIN] = exp(-change / temperature);
}

static inline void bath_clear(Bath *bath) {
    bath->count = 0;
    bath->total = 0;
}

static inline void offer(Bath *bath, int change, Move move) {
    if (change > LARGEST_LOSS || bath->count == MOST_MOVES) return;
    bath->total += bath->odds[(change < -LARGEST_GAIN ? -LARGEST_GAIN : change) + LARGEST_GAIN];
    bath->running[bath->count] = bath->total;
    bath->moves[bath->count++] = move;
}

static inline Move draw(const Bath *bath, uint64_t *state) {
    double point = random_fraction(state) * bath->total;
    int index = 0;
    while (index < bath->count - 1 && bath->running[index] <= point) index++;
    return bath->moves[index];
}

#endif
