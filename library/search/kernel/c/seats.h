/* The state of the search in seats.c.
 *
 * Each unit has at most one seat a dinner. Room at the table, absences, hosts, the dates of
 * meetings and the most attendance always hold. The goals have prices, and so do pairs who share
 * too many tables (conflicts). With one role, every unit is on side 0.
 */
#ifndef BDP_SEATS_H
#define BDP_SEATS_H

#include "common.h"

enum { OFF = -1, NO_HOME = -1, NOBODY = -1 };
enum { UNMET, MISSED, CHANGED, BREAKS, REPEATS, SPREAD, GOALS }; /* the most important first */
enum { MEETING_TWICE = GOALS, MATES_TOO_OFTEN, MOVED_SEAT, PRICES };

typedef struct {
    int units, suppliers, dinners, tables;
    int largest;      /* the most units of one side at a table */
    int chain_share;  /* of 1,000 steps, how many go on to reseat the meetings that they displace */
    int complete;     /* MISSED comes before UNMET */
    int counts_breaks, most_changed;
    const double *price; /* [PRICES] */
    const int *size, *home;
    const int *most_dinners;          /* [unit] */
    const int *lacking;               /* [unit][dinners attended]: its unmet seats; or NULL */
    const int *limits;                /* [table][ROOM] */
    const int *wanted, *most;         /* [unit][unit]: weight; tables before a conflict */
    const int *spare;                 /* [unit][unit]: tables before a repeat; or NULL */
    const int *dated;                 /* [unit][unit]: its row of `closed`; or NULL */
    const char *closed;               /* [row][dinner]: the two may not meet then */
    const char *away;                 /* [dinner][unit] */
    const int *before;                /* [unit]: what the held dinners leave, BEFORE_... */
    const int *previous;              /* [dinner][unit]: the seats that guests have; or NULL */
    const int *counted;               /* [unit]: its people who count as changed */
    const int64_t *good_enough;       /* the search ends once no goal is above it */
    int *seat;                        /* [dinner][unit]: the start, and afterwards the end */
    int *best_seat;                   /* the same, for the best score seen with no conflict */
    int64_t *best_score;
} Event;

enum { CHAIRS = 2, LEAST_CHAIRS, ROOM };                /* after the limits of the two sides */
enum { BEFORE_NO_MEETING, BEFORE_PAUSED, BEFORE_BUSY }; /* busy at the last held dinner */

/* One role's share of a table. */
typedef struct {
    int count, load, *units;
} Side;

typedef struct {
    float to_add, to_remove; /* the change in cost for one more shared table, and one fewer */
} Pair;

typedef struct {
    int attended;
    int missing;  /* the weight of its missed meetings */
    int runs;     /* of dinners with a wanted meeting */
    int differing; /* dinners at which its seat is not the previous one */
} Tally;

/* What a unit does at one dinner. */
typedef struct {
    int partners; /* the wanted ones at its table */
    int busy;
    unsigned placed; /* the last step whose chain gave it this seat */
} Evening;

/* A unit's seat before a change. */
typedef struct {
    int dinner, unit, table;
} Change;

#define MOST_DISPLACED 64

typedef struct {
    Event in;
    Side *sides; /* [dinner][table][side] */
    int *unit_lists;
    int *shared;       /* [unit][unit], the lower first */
    Pair *pairs;       /* [unit][unit] */
    Tally *tallies;    /* [unit] */
    Evening *evenings; /* [dinner][unit] */
    int *used;         /* [dinner]: tables */
    int has_minimum;
    int64_t score[GOALS], work;
    int conflicts;
    double cost; /* the change since the step began */
    Change *changes;
    int change_count, most_changes;
    int displaced[MOST_DISPLACED], displaced_count; /* the pairs that the step has parted */
    unsigned step;
    int is_at_best; /* and `best_seat` has yet to be told */
    uint64_t random;
    Worklist missed, overdrawn; /* of pairs */
} Search;

static inline int below(Search *x, int limit) { return random_below(&x->random, limit); }

static inline int side_of(const Search *x, int unit) { return unit >= x->in.suppliers; }

static inline size_t cell_of(const Search *x, int dinner, int unit) {
    return (size_t)dinner * x->in.units + unit;
}

static inline int seat_of(const Search *x, int dinner, int unit) {
    return x->in.seat[cell_of(x, dinner, unit)];
}

static inline Evening *evening_of(const Search *x, int dinner, int unit) {
    return x->evenings + cell_of(x, dinner, unit);
}

static inline int pair_of(const Search *x, int one, int other) {
    return one < other ? one * x->in.units + other : other * x->in.units + one;
}

/* The table's two sides. */
static inline Side *table_at(const Search *x, int dinner, int table) {
    return x->sides + ((size_t)dinner * x->in.tables + table) * 2;
}

static inline int units_at(const Side *sides) { return sides[0].count + sides[1].count; }

static inline int unit_at(const Side *sides, int position) {
    int first = sides[0].count;
    return position < first ? sides[0].units[position] : sides[1].units[position - first];
}

#define EACH_MATE(mate, sides)                                                                  \
    for (const Side *side_ = (sides); side_ < (sides) + 2; side_++)                             \
        for (int n_ = 0, mate; n_ < side_->count && (mate = side_->units[n_], 1); n_++)

/* Whether a further table, after `shared` of them, is a repeat. */
static inline int is_repeat(const Search *x, int pair, int shared) {
    return x->in.spare && shared >= x->in.spare[pair];
}

static inline int is_away(const Search *x, int dinner, int unit) {
    return x->in.away[cell_of(x, dinner, unit)];
}

static inline int is_closed(const Search *x, int dinner, int one, int other) {
    if (!x->in.dated) return 0;
    return x->in.closed[(size_t)x->in.dated[pair_of(x, one, other)] * x->in.dinners + dinner];
}

static inline int is_welcome(const Search *x, int table, int unit) {
    return x->in.home[unit] == NO_HOME || x->in.home[unit] == table;
}

/* Whether a seat at this dinner would take it past its most attendance. */
static inline int is_spent(const Search *x, int dinner, int unit) {
    return x->tallies[unit].attended >= x->in.most_dinners[unit] && seat_of(x, dinner, unit) == OFF;
}

/* Whether there are chairs for the unit, once `replaced` (or NOBODY) has left. */
static inline int has_room(const Search *x, int dinner, int table, int unit, int replaced) {
    const Side *sides = table_at(x, dinner, table);
    const int *limits = x->in.limits + ROOM * table;
    int side = side_of(x, unit), own = sides[side].load + x->in.size[unit];
    int all = own + sides[!side].load;
    if (replaced != NOBODY) {
        all -= x->in.size[replaced];
        if (side_of(x, replaced) == side) own -= x->in.size[replaced];
    }
    return own <= limits[side] && all <= limits[CHAIRS];
}

static inline int fits(const Search *x, int dinner, int table, int unit, int replaced) {
    if (!has_room(x, dinner, table, unit, replaced) || is_away(x, dinner, unit)) return 0;
    if (!is_welcome(x, table, unit) || is_spent(x, dinner, unit)) return 0;
    if (x->in.dated)
        EACH_MATE(mate, table_at(x, dinner, table))
            if (mate != replaced && is_closed(x, dinner, unit, mate)) return 0;
    return 1;
}

#endif
