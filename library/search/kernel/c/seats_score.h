/* The score and the cost of seats.h, kept up to date as units change seats. */
#ifndef BDP_SEATS_SCORE_H
#define BDP_SEATS_SCORE_H

#include "seats.h"

static inline void count(Search *x, int goal, int64_t change) {
    x->score[goal] += change;
    x->cost += x->in.price[goal] * change;
}

/* What the pair's next table costs after `shared` of them. */
static inline double next_price(const Search *x, int pair, int across, int shared) {
    const double *price = x->in.price;
    double next = shared == 0 ? -price[MISSED] * x->in.wanted[pair] : 0;
    if (shared >= x->in.most[pair]) next += price[across ? MEETING_TWICE : MATES_TOO_OFTEN];
    return is_repeat(x, pair, shared) ? next + price[REPEATS] : next;
}

static inline void price_pair(Search *x, int one, int other) {
    int pair = pair_of(x, one, other), across = side_of(x, one) != side_of(x, other);
    int shared = x->shared[pair];
    Pair prices = {(float)next_price(x, pair, across, shared),
                   shared ? (float)-next_price(x, pair, across, shared - 1) : 0};
    x->pairs[one * x->in.units + other] = x->pairs[other * x->in.units + one] = prices;
}

/* The spread is the sum of the squares of everybody's missed weight. */
static inline void count_spread(Search *x, int unit, int weight) {
    if (!x->in.price[SPREAD]) return;
    int64_t before = x->tallies[unit].missing, after = before + weight, size = x->in.size[unit];
    x->tallies[unit].missing = (int)after;
    count(x, SPREAD, after * after / size - before * before / size);
}

static inline int is_busy(const Search *x, int dinner, int unit) {
    if (dinner < 0) return x->in.before[unit] == BEFORE_BUSY;
    return dinner < x->in.dinners && evening_of(x, dinner, unit)->busy;
}

static inline int breaks_of(const Search *x, int unit) {
    int runs = x->tallies[unit].runs + (x->in.before[unit] != BEFORE_NO_MEETING);
    return runs ? runs - 1 : 0;
}

/* After the unit's partners at this dinner have changed. */
static inline void count_breaks(Search *x, int dinner, int unit) {
    Evening *evening = evening_of(x, dinner, unit);
    x->work += 4;
    if (evening->busy == (evening->partners > 0)) return;
    evening->busy = !evening->busy;
    int before = breaks_of(x, unit);
    int more = 1 - is_busy(x, dinner - 1, unit) - is_busy(x, dinner + 1, unit);
    x->tallies[unit].runs += evening->busy ? more : -more;
    count(x, BREAKS, (breaks_of(x, unit) - before) * x->in.size[unit]);
}

static inline int has_moved(const Search *x, int dinner, int unit) {
    return x->in.previous && x->in.previous[cell_of(x, dinner, unit)] != seat_of(x, dinner, unit);
}

static inline void count_changed(Search *x, int unit, int sign) {
    int *differing = &x->tallies[unit].differing, change = -(*differing > 0);
    *differing += sign;
    change += *differing > 0;
    count(x, CHANGED, change * x->in.counted[unit]);
    x->cost += sign * x->in.price[MOVED_SEAT];
}

static inline void count_missed(Search *x, int one, int other, int weight) {
    x->score[MISSED] += weight;
    count_spread(x, one, weight);
    count_spread(x, other, weight);
}

/* Counts one more (+1) or one fewer (-1) shared table. */
static inline void share(Search *x, int dinner, int unit, int mate, int sign) {
    int pair = pair_of(x, unit, mate), fewer = x->shared[pair] - (sign < 0);
    x->cost += sign > 0 ? x->pairs[pair].to_add : x->pairs[pair].to_remove;
    x->shared[pair] += sign;
    price_pair(x, unit, mate);
    x->conflicts += sign * (fewer >= x->in.most[pair]);
    x->score[REPEATS] += sign * is_repeat(x, pair, fewer);
    x->work += 10;
    if (sign > 0 && (fewer >= x->in.most[pair] || x->pairs[pair].to_remove < 0))
        worklist_add(&x->overdrawn, pair);
    if (!x->in.wanted[pair]) return;
    if (x->in.counts_breaks) {
        evening_of(x, dinner, unit)->partners += sign;
        evening_of(x, dinner, mate)->partners += sign;
        count_breaks(x, dinner, mate);
    }
    if (fewer > 0) return;
    count_missed(x, unit, mate, -sign * x->in.wanted[pair]);
    if (sign > 0) return;
    worklist_add(&x->missed, pair);
    if (x->displaced_count < MOST_DISPLACED) x->displaced[x->displaced_count++] = pair;
}

/* The guests by which a table that is used falls short. */
static inline int empty_chairs(const Search *x, int dinner, int table) {
    if (table == OFF) return 0;
    const Side *sides = table_at(x, dinner, table);
    int load = sides[0].load + sides[1].load, least = x->in.limits[ROOM * table + LEAST_CHAIRS];
    return load && load < least ? least - load : 0;
}

static inline int lacking(const Search *x, int unit, int attended) {
    return x->in.lacking ? x->in.lacking[(size_t)unit * (x->in.dinners + 1) + attended] : 0;
}

/* The members of a unit meet each other at its first seat. */
static inline void count_attendance(Search *x, int unit, int sign) {
    int before = x->tallies[unit].attended, after = x->tallies[unit].attended += sign;
    count(x, UNMET, lacking(x, unit, after) - lacking(x, unit, before));
    if (!before || !after) count(x, MISSED, -sign * x->in.wanted[pair_of(x, unit, unit)]);
}

/* The unit sits down (+1) or leaves (-1). */
static inline void count_seat(Search *x, int dinner, int unit, int table, int sign) {
    Side *sides = table_at(x, dinner, table), *own = sides + side_of(x, unit);
    int empty = empty_chairs(x, dinner, table);
    if (sign < 0) {
        int position = 0;
        while (own->units[position] != unit) position++;
        own->units[position] = own->units[--own->count];
    }
    if (!units_at(sides)) x->used[dinner] += sign;
    EACH_MATE(mate, sides) share(x, dinner, unit, mate, sign);
    if (sign > 0) own->units[own->count++] = unit;
    own->load += sign * x->in.size[unit];
    count(x, UNMET, empty_chairs(x, dinner, table) - empty);
    count_attendance(x, unit, sign);
    x->work += 12;
}

static void reseat(Search *x, int dinner, int unit, int table) {
    int *seat = x->in.seat + cell_of(x, dinner, unit);
    if (*seat != OFF) count_seat(x, dinner, unit, *seat, -1);
    int moved = has_moved(x, dinner, unit);
    *seat = table;
    if (table != OFF) count_seat(x, dinner, unit, table, +1);
    if (x->in.counts_breaks) count_breaks(x, dinner, unit);
    if (moved != has_moved(x, dinner, unit)) count_changed(x, unit, moved ? -1 : +1);
}

/* As reseat, but `undo` takes it back. A unit that does not fit gets no seat. */
static void try_seat(Search *x, int dinner, int unit, int table) {
    int before = seat_of(x, dinner, unit);
    if (table == before || x->change_count == x->most_changes) return;
    if (table != OFF && !fits(x, dinner, table, unit, NOBODY)) table = OFF;
    x->changes[x->change_count++] = (Change){dinner, unit, before};
    reseat(x, dinner, unit, table);
}

static void undo(Search *x) {
    while (x->change_count) {
        Change change = x->changes[--x->change_count];
        reseat(x, change.dinner, change.unit, change.table);
    }
}

/* What the pairs cost when the unit joins the table, or leaves it. */
static inline float table_prices(Search *x, int dinner, int table, int unit, int ignored,
                                 int joining) {
    if (table == OFF) return 0;
    const Pair *pairs = x->pairs + (size_t)unit * x->in.units;
    const Side *sides = table_at(x, dinner, table);
    float sum = 0;
    EACH_MATE(mate, sides)
        if (mate != ignored) sum += joining ? pairs[mate].to_add : pairs[mate].to_remove;
    x->work += 3 + units_at(sides);
    return sum;
}

#endif
