/* The state of the search in seats.c, and what it costs.
 *
 * Each unit has at most one seat a dinner, at a table that is open to it and has room. Missed
 * meetings, pairs who share too many tables (conflicts), repeats and unfairness have prices.
 */
#ifndef BDP_SEATS_H
#define BDP_SEATS_H

#include "common.h"

enum { AT_HOME = -1, NO_HOME = -1, NOBODY = -1 };
enum { MISSED, REPEATS, SPREAD, GOALS }; /* a score, the most important first */

typedef struct {
    int units, suppliers, dinners, tables, largest;
    double miss, meeting_twice, mates_too_often, repeat, spread; /* prices */
    const int *size, *home;
    const int *limits;               /* [table][side] */
    const int *wanted, *most, *spare; /* [unit][unit]: meetings; as in meetings.h */
    const char *away;                /* [dinner][unit] */
    const int64_t *good_enough;      /* a score that ends the search */
    int *seat;                       /* [dinner][unit]: the start, and afterwards the end */
    int *best_seat;                  /* the same, for the best score seen with no conflict */
    int64_t *best_score;
} Event;

/* One role's share of a table. */
typedef struct {
    int count, load, *units;
} Side;

typedef struct {
    float to_add, to_remove; /* the change in cost for one more shared table, and one fewer */
} Pair;

/* A unit's seat before a change. */
typedef struct {
    int dinner, unit, table;
} Change;

typedef struct {
    Event in;
    Side *sides; /* [dinner][table][side] */
    int *unit_lists;
    int *shared;  /* [unit][unit] */
    Pair *pairs;  /* [unit][unit] */
    int *missing; /* [unit]: its missed meetings */
    int64_t score[GOALS];
    int conflicts;
    double cost;
    Change *changes;
    int change_count;
    uint64_t random;
    Worklist missed, overdrawn; /* of unit * units + higher unit */
} Search;

static inline int side_of(const Search *x, int unit) { return unit >= x->in.suppliers; }

static inline int *seat_of(const Search *x, int dinner, int unit) {
    return x->in.seat + (size_t)dinner * x->in.units + unit;
}

/* The table's two sides. */
static inline Side *table_at(const Search *x, int dinner, int table) {
    return x->sides + ((size_t)dinner * x->in.tables + table) * 2;
}

static inline int is_away(const Search *x, int dinner, int unit) {
    return x->in.away[(size_t)dinner * x->in.units + unit];
}

/* Whether the unit may sit there, once `replaced` (or NOBODY) has left. */
static inline int fits(const Search *x, int dinner, int table, int unit, int replaced) {
    int side = side_of(x, unit), load = table_at(x, dinner, table)[side].load + x->in.size[unit];
    if (replaced != NOBODY) load -= x->in.size[replaced];
    return load <= x->in.limits[2 * table + side] && !is_away(x, dinner, unit) &&
           (x->in.home[unit] == NO_HOME || x->in.home[unit] == table);
}

static inline int pair_of(const Search *x, int one, int other) {
    return one < other ? one * x->in.units + other : other * x->in.units + one;
}

/* What the pair's next table costs after `shared` of them. */
static inline double next_price(const Search *x, int pair, int across, int shared) {
    double price = shared == 0 ? -x->in.miss * x->in.wanted[pair] : 0;
    if (shared >= x->in.most[pair]) price += across ? x->in.meeting_twice : x->in.mates_too_often;
    return shared >= x->in.spare[pair] ? price + x->in.repeat : price;
}

static inline void price_pair(Search *x, int one, int other) {
    int pair = pair_of(x, one, other), across = side_of(x, one) != side_of(x, other);
    int shared = x->shared[pair];
    Pair prices = {next_price(x, pair, across, shared),
                   shared ? -next_price(x, pair, across, shared - 1) : 0};
    x->pairs[one * x->in.units + other] = x->pairs[other * x->in.units + one] = prices;
}

/* The spread is the sum of the squares of everybody's missed meetings. */
static inline void miss(Search *x, int unit, int meetings) {
    int64_t before = x->missing[unit], after = before + meetings, size = x->in.size[unit];
    int64_t change = after * after / size - before * before / size;
    x->missing[unit] = (int)after;
    x->score[SPREAD] += change;
    x->cost += x->in.spread * change;
}

/* Counts one more (+1) or one fewer (-1) shared table. */
static inline void share(Search *x, int one, int other, int sign) {
    int pair = pair_of(x, one, other), fewer = x->shared[pair] - (sign < 0);
    x->cost += sign > 0 ? x->pairs[pair].to_add : x->pairs[pair].to_remove;
    x->shared[pair] += sign;
    price_pair(x, one, other);
    x->conflicts += sign * (fewer >= x->in.most[pair]);
    x->score[REPEATS] += sign * (fewer >= x->in.spare[pair]);
    if (sign > 0 && x->pairs[pair].to_remove < 0) worklist_add(&x->overdrawn, pair);
    if (fewer > 0 || !x->in.wanted[pair]) return;
    int meetings = -sign * x->in.wanted[pair];
    x->score[MISSED] += meetings;
    miss(x, one, meetings);
    miss(x, other, meetings);
    if (sign < 0) worklist_add(&x->missed, pair);
}

static inline void share_table(Search *x, const Side *table, int unit, int sign) {
    for (const Side *side = table; side < table + 2; side++)
        for (int n = 0; n < side->count; n++) share(x, unit, side->units[n], sign);
}

static void reseat(Search *x, int dinner, int unit, int table) {
    int *seat = seat_of(x, dinner, unit);
    if (*seat != AT_HOME) {
        Side *old = table_at(x, dinner, *seat), *own = old + side_of(x, unit);
        int position = 0;
        while (own->units[position] != unit) position++;
        own->units[position] = own->units[--own->count];
        own->load -= x->in.size[unit];
        share_table(x, old, unit, -1);
    }
    *seat = table;
    if (table == AT_HOME) return;
    Side *new = table_at(x, dinner, table), *own = new + side_of(x, unit);
    share_table(x, new, unit, +1);
    own->units[own->count++] = unit;
    own->load += x->in.size[unit];
}

/* As reseat, but `undo` takes it back. A unit that does not fit stays home. */
static void try_seat(Search *x, int dinner, int unit, int table) {
    int before = *seat_of(x, dinner, unit);
    if (table == before) return;
    if (table != AT_HOME && !fits(x, dinner, table, unit, NOBODY)) table = AT_HOME;
    x->changes[x->change_count++] = (Change){dinner, unit, before};
    reseat(x, dinner, unit, table);
}

static void undo(Search *x) {
    while (x->change_count) {
        Change change = x->changes[--x->change_count];
        reseat(x, change.dinner, change.unit, change.table);
    }
}

#endif
