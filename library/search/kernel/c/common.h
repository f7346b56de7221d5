/* What the searches share: a worklist of conflicts, and a weighted draw among moves. */
#ifndef BDP_COMMON_H
#define BDP_COMMON_H

#include <stdlib.h>

#include "binding.h"
#include "numbers.h"
#include "tuning.h"

/* Holds all that is in conflict, and maybe more: an item that no longer is leaves when drawn. */
typedef struct {
    int *items, count;
    char *listed;
} Worklist;

static inline int worklist_init(Worklist *list, size_t most) {
    list->items = malloc(most * sizeof(int));
    list->listed = calloc(most, 1);
    list->count = 0;
    return list->items && list->listed;
}

static inline void worklist_free(Worklist *list) {
    free(list->items);
    free(list->listed);
}

static inline void worklist_add(Worklist *list, int item) {
    if (list->listed[item]) return;
    list->listed[item] = 1;
    list->items[list->count++] = item;
}

static inline void worklist_remove(Worklist *list, int position) {
    list->listed[list->items[position]] = 0;
    list->items[position] = list->items[--list->count];
}

/* A heat bath: each move on offer is drawn with odds exp(-change in cost / temperature). */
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
        bath->odds[change + LARGEST_GAIN] = exponential(-change / temperature);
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
