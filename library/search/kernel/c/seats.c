/* Annealing on single seats, under any conditions, for all the goals in their order. */
#include "seats_chain.h"

/* In 1,000 steps, how many try each of the rarer moves. */
#define REDATE_TABLE 15
#define SWAP_TWICE 40
#define RESTORE 30

static int is_missed(const Search *x, int pair) { return x->shared[pair] == 0; }
static int is_conflict(const Search *x, int pair) { return x->shared[pair] > x->in.most[pair]; }

static int is_overdrawn(const Search *x, int pair) {
    return x->pairs[pair].to_remove < 0 || is_conflict(x, pair);
}

/* Two units, in either order, of a pair that still belongs on the list; 0 if there is none. */
static int draw_pair(Search *x, Worklist *list, int (*belongs)(const Search *, int), int *two) {
    while (list->count) {
        int position = below(x, list->count), pair = list->items[position];
        if (belongs(x, pair)) {
            int first = below(x, 2);
            two[first] = pair / x->in.units;
            two[!first] = pair % x->in.units;
            return 1;
        }
        worklist_remove(list, position);
    }
    return 0;
}

static void simple_move(Search *x, double allowance) {
    int focus = below(x, 3), kind = below(x, 1000), two[2];
    int dinner = below(x, x->in.dinners), unit = below(x, x->in.units);
    if (kind < REDATE_TABLE) {
        try_redating(x);
    } else if (kind >= 1000 - RESTORE && x->tallies[unit].differing) {
        try_restoring(x, unit);
    } else if (focus == 0 && draw_pair(x, &x->missed, is_missed, two)) {
        try_meeting(x, two[0], two[1], allowance);
    } else {
        if (focus == 1 && draw_pair(x, &x->overdrawn, is_overdrawn, two)) {
            unit = two[0];
            dinner = dinner_together(x, unit, two[1]);
        }
        if (kind < REDATE_TABLE + SWAP_TWICE) try_swap_twice(x, dinner, unit);
        else try_shift(x, shift_anywhere(x, dinner, unit), allowance);
    }
}

static void chain_move(Search *x, double allowance) {
    int kind = below(x, 16), unit = below(x, x->in.units), two[2];
    int for_missed = x->in.counts_breaks || x->in.previous ? 8 : 14;
    if (kind < for_missed && draw_pair(x, &x->missed, is_missed, two)) {
        if (kind == 0) try_new_table(x, two[0], two[1]);
        else place_meeting(x, pair_of(x, two[0], two[1]), WINDOW, allowance);
    } else if (kind % 2 && x->tallies[unit].differing) {
        try_restoring(x, unit);
    } else {
        try_postponing(x, below(x, x->in.dinners), unit);
    }
    follow_chain(x, allowance);
}

static void step(Search *x, double temperature) {
    double allowance = random_allowance(&x->random, temperature);
    int64_t changed = x->score[CHANGED];
    x->cost = x->change_count = x->displaced_count = 0;
    x->step++;
    x->work += 40;
    if (x->in.chain_share && below(x, 1000) < x->in.chain_share) chain_move(x, allowance);
    else simple_move(x, allowance);
    int too_many = x->score[CHANGED] > changed && x->score[CHANGED] > x->in.most_changed;
    if (x->cost > allowance || too_many) undo(x);
}

static int is_better(const Search *x, const int64_t *score, const int64_t *than) {
    if (x->in.complete && score[MISSED] != than[MISSED]) return score[MISSED] < than[MISSED];
    int goal = 0;
    while (goal < GOALS - 1 && score[goal] == than[goal]) goal++;
    return score[goal] < than[goal];
}

static inline size_t seat_bytes(const Search *x) {
    return (size_t)x->in.dinners * x->in.units * sizeof(int);
}

static int is_good_enough(const Search *x) {
    for (int goal = 0; goal < GOALS; goal++)
        if (x->in.best_score[goal] > x->in.good_enough[goal]) return 0;
    return 1;
}

/* The best seats are copied only once a step leaves them: a descent improves at every step. */
static void keep_best(Search *x) {
    int is_valid = !x->conflicts && x->score[CHANGED] <= x->in.most_changed;
    if (is_valid && !is_better(x, x->in.best_score, x->score)) {
        memcpy(x->in.best_score, x->score, sizeof x->score);
        x->is_at_best = 1;
    } else if (x->is_at_best) {
        memcpy(x->in.best_seat, x->in.seat, seat_bytes(x));
        for (const Change *one = x->changes + x->change_count; one-- > x->changes;)
            x->in.best_seat[cell_of(x, one->dinner, one->unit)] = one->table;
        x->work += seat_bytes(x) / 64;
        x->is_at_best = 0;
    }
}

static void store_best(Search *x) {
    if (x->is_at_best) memcpy(x->in.best_seat, x->in.seat, seat_bytes(x));
    x->is_at_best = 0;
}

/* A large plan is never free of conflicts by itself. Of each pair, the cheaper leaves. */
static void end_conflicts(Search *x) {
    for (int two[2]; draw_pair(x, &x->overdrawn, is_conflict, two);) {
        int dinner = dinner_together(x, two[0], two[1]), table = seat_of(x, dinner, two[0]);
        float first = table_prices(x, dinner, table, two[0], NOBODY, 0);
        reseat(x, dinner, two[first > table_prices(x, dinner, table, two[1], NOBODY, 0)], OFF);
    }
}

static void start_empty(Search *x) {
    const Event *in = &x->in;
    x->has_minimum = in->lacking != NULL;
    for (int table = 0; table < in->tables; table++)
        x->has_minimum |= in->limits[ROOM * table + LEAST_CHAIRS] > 1;
    for (size_t n = 0; n < (size_t)in->dinners * in->tables * 2; n++)
        x->sides[n] = (Side){0, 0, x->unit_lists + n * in->largest};
    for (size_t n = 0; n < (size_t)in->dinners * in->units; n++) in->seat[n] = OFF;
    for (int one = 0; one < in->units; one++) {
        x->score[UNMET] += lacking(x, one, 0);
        x->score[MISSED] += in->wanted[pair_of(x, one, one)];
        for (int dinner = 0; dinner < in->dinners; dinner++)
            if (has_moved(x, dinner, one)) count_changed(x, one, +1);
        for (int other = one + 1; other < in->units; other++) {
            int pair = pair_of(x, one, other);
            price_pair(x, one, other);
            if (!in->wanted[pair]) continue;
            count_missed(x, one, other, in->wanted[pair]);
            worklist_add(&x->missed, pair);
        }
    }
}

/* `copy` has room for all the seats. Returns whether the best score is good enough. */
static int search(Search *x, int *copy, int64_t *work, double temperature) {
    memcpy(copy, x->in.seat, seat_bytes(x));
    start_empty(x);
    for (int dinner = 0; dinner < x->in.dinners; dinner++)
        for (int unit = 0; unit < x->in.units; unit++) {
            int table = copy[cell_of(x, dinner, unit)];
            if (table != OFF && fits(x, dinner, table, unit, NOBODY)) reseat(x, dinner, unit, table);
        }
    keep_best(x);
    for (x->work = 0; x->work < *work && !is_good_enough(x);) {
        step(x, temperature);
        if (x->change_count) keep_best(x);
    }
    *work = x->work;
    store_best(x);
    memcpy(copy, x->in.seat, seat_bytes(x));
    end_conflicts(x);
    keep_best(x);
    store_best(x);
    memcpy(x->in.seat, copy, seat_bytes(x));
    return is_good_enough(x);
}

/* Its steps are counted work, of which one is about the pricing of one pair. Returns whether the
 * best score is good enough. A seat of the start that a unit may not take is given up. */
EXPORT int anneal_seats(const Event *event, int64_t *work, double temperature, uint64_t seed) {
    Search state = {.in = *event, .random = seed}, *x = &state;
    size_t units = event->units, pairs = units * units, cells = units * event->dinners;
    size_t sides = (size_t)event->dinners * event->tables * 2;
    x->most_changes = 16 * (LONGEST_CHAIN + event->largest);
    int *copy = malloc(cells * sizeof(int));
    void *blocks[] = {
        copy,
        x->sides = malloc(sides * sizeof(Side)),
        x->unit_lists = malloc(sides * event->largest * sizeof(int)),
        x->shared = calloc(pairs, sizeof(int)),
        x->pairs = calloc(pairs, sizeof(Pair)),
        x->tallies = calloc(units, sizeof(Tally)),
        x->evenings = calloc(cells, sizeof(Evening)),
        x->used = calloc(event->dinners, sizeof(int)),
        x->changes = malloc(x->most_changes * sizeof(Change)),
    };
    const int block_count = sizeof blocks / sizeof *blocks;
    int ready = worklist_init(&x->missed, pairs);
    ready &= worklist_init(&x->overdrawn, pairs);
    for (int n = 0; n < block_count; n++) ready &= blocks[n] != NULL;
    int outcome = ready ? search(x, copy, work, temperature) : OUT_OF_MEMORY;
    worklist_free(&x->missed);
    worklist_free(&x->overdrawn);
    for (int n = 0; n < block_count; n++) free(blocks[n]);
    return outcome;
}

DESCRIBE(anneal_seats, Event, FIELD(units), FIELD(suppliers), FIELD(dinners), FIELD(tables),
         FIELD(largest), FIELD(chain_share), FIELD(complete), FIELD(counts_breaks),
         FIELD(most_changed),
         FIELD(price), FIELD(size), FIELD(home), FIELD(most_dinners), FIELD(lacking), FIELD(limits),
         FIELD(wanted), FIELD(most), FIELD(spare), FIELD(dated), FIELD(closed), FIELD(away),
         FIELD(before), FIELD(previous), FIELD(counted), FIELD(good_enough),
         FIELD(seat), FIELD(best_seat), FIELD(best_score))
