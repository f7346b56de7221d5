/* The simple moves of seats.c. Each makes its changes, and the caller keeps or undoes them. */
#ifndef BDP_SEATS_MOVES_H
#define BDP_SEATS_MOVES_H

#include "seats_score.h"

/* One unit takes a seat. Whoever sat there takes the one that it leaves, or gets none. */
typedef struct {
    int dinner, unit, table, replaced;
} Shift;

static inline int random_unit(Search *x, const Side *side) {
    return side->count ? side->units[below(x, side->count)] : NOBODY;
}

/* One of its own side, unless only the chairs are short. */
static inline int in_the_way(Search *x, int dinner, int table, int unit) {
    const Side *sides = table_at(x, dinner, table);
    int side = side_of(x, unit), limit = x->in.limits[ROOM * table + side];
    if (sides[side].load + x->in.size[unit] > limit || has_room(x, dinner, table, unit, NOBODY))
        return random_unit(x, sides + side);
    return units_at(sides) ? unit_at(sides, below(x, units_at(sides))) : NOBODY;
}

static void exchange(Search *x, Shift shift, int replaced_goes_to) {
    if (shift.replaced != NOBODY) try_seat(x, shift.dinner, shift.replaced, OFF);
    try_seat(x, shift.dinner, shift.unit, shift.table);
    if (shift.replaced != NOBODY) try_seat(x, shift.dinner, shift.replaced, replaced_goes_to);
}

/* As many leave as it takes. They get the unit's old seat, or try one other table. */
static void push_in(Search *x, int dinner, int unit, int table) {
    int from = seat_of(x, dinner, unit);
    if (from == table || is_away(x, dinner, unit) || !is_welcome(x, table, unit)) return;
    try_seat(x, dinner, unit, OFF);
    int first = x->change_count, other;
    while (!has_room(x, dinner, table, unit, NOBODY) && x->change_count < x->most_changes &&
           (other = in_the_way(x, dinner, table, unit)) != NOBODY)
        try_seat(x, dinner, other, OFF);
    int last = x->change_count;
    try_seat(x, dinner, unit, table);
    for (int n = first; n < last; n++) {
        other = x->changes[n].unit;
        int to = from != OFF && fits(x, dinner, from, other, NOBODY) ? from : below(x, x->in.tables);
        if (table_prices(x, dinner, to, other, NOBODY, 1) < x->in.price[UNMET] * x->has_minimum)
            try_seat(x, dinner, other, to);
    }
}

/* About the most that a shift can gain in the goals that are not priced by pairs. */
static inline double hidden_gain(const Search *x, Shift shift, int from) {
    const double *price = x->in.price;
    double gain = price[SPREAD] > 0 ? price[MISSED] / 2 : 0;
    if (x->has_minimum) {
        int seats = empty_chairs(x, shift.dinner, from) + empty_chairs(x, shift.dinner, shift.table);
        if (from == OFF && lacking(x, shift.unit, x->tallies[shift.unit].attended))
            seats += x->in.size[shift.unit];
        gain += price[UNMET] * seats;
    }
    if (x->in.counts_breaks) gain += price[BREAKS];
    if (x->in.previous && x->in.previous[cell_of(x, shift.dinner, shift.unit)] == shift.table)
        gain += 2 * (price[CHANGED] + price[MOVED_SEAT]);
    return gain;
}

/* Most shifts are far too dear, so they are priced before anything changes. */
static void try_shift(Search *x, Shift shift, double allowance) {
    int dinner = shift.dinner, unit = shift.unit, other = shift.replaced;
    int from = seat_of(x, dinner, unit), back = OFF;
    if (from == shift.table) return;
    if (shift.table != OFF && !fits(x, dinner, shift.table, unit, other)) {
        if (x->in.size[unit] > 1 && !below(x, 8)) push_in(x, dinner, unit, shift.table);
        return;
    }
    float change = table_prices(x, dinner, from, unit, NOBODY, 0) +
                   table_prices(x, dinner, shift.table, unit, other, 1);
    if (other != NOBODY) {
        change += table_prices(x, dinner, shift.table, other, NOBODY, 0);
        if (from != OFF && fits(x, dinner, from, other, unit)) {
            float following = table_prices(x, dinner, from, other, unit, 1);
            if (following <= 0 || below(x, 4)) {
                change += following;
                back = from;
            }
        }
    }
    if (change <= allowance + hidden_gain(x, shift, from)) exchange(x, shift, back);
}

/* Into a free seat, if there is one, more often than not. */
static Shift shift_to(Search *x, int dinner, int unit, int table) {
    Shift shift = {dinner, unit, table, NOBODY};
    if (table != OFF && (!has_room(x, dinner, table, unit, NOBODY) || !below(x, 3)))
        shift.replaced = in_the_way(x, dinner, table, unit);
    return shift;
}

/* To the place of another of its role, or to any table. */
static Shift shift_anywhere(Search *x, int dinner, int unit) {
    int first = side_of(x, unit) ? x->in.suppliers : 0;
    int count = side_of(x, unit) ? x->in.units - first : x->in.suppliers;
    int other = first + below(x, count), own = seat_of(x, dinner, unit);
    if (own != OFF && seat_of(x, dinner, other) == OFF) return (Shift){dinner, other, own, unit};
    if (x->in.home[unit] != NO_HOME)
        return shift_to(x, dinner, unit, own == OFF ? x->in.home[unit] : OFF);
    return shift_to(x, dinner, unit, below(x, x->in.tables + 1) - 1);
}

/* From a random dinner on, the first at which the two sit together; -1 if there is none. */
static int dinner_together(Search *x, int one, int other) {
    for (int left = x->in.dinners, dinner = below(x, left); left--; dinner++, x->work++) {
        if (dinner == x->in.dinners) dinner = 0;
        int table = seat_of(x, dinner, one);
        if (table != OFF && table == seat_of(x, dinner, other)) return dinner;
    }
    return -1;
}

static inline int is_lively(const Search *x, const Side *sides) {
    return x->in.suppliers == x->in.units ? sides[0].count > 1 : sides[0].count && sides[1].count;
}

static void try_meeting(Search *x, int guest, int host, double allowance) {
    int dinner = below(x, x->in.dinners), table = seat_of(x, dinner, host);
    if (table != OFF) {
        try_shift(x, shift_to(x, dinner, guest, table), allowance);
        return;
    }
    table = x->in.home[host] != NO_HOME ? x->in.home[host] : x->in.home[guest];
    if (table == NO_HOME) table = below(x, x->in.tables);
    if (is_lively(x, table_at(x, dinner, table)) && below(x, 16)) return;
    if (is_away(x, dinner, host) || is_away(x, dinner, guest)) return;
    exchange(x, shift_to(x, dinner, host, table), OFF);
    if (seat_of(x, dinner, guest) != table) exchange(x, shift_to(x, dinner, guest, table), OFF);
}

/* Two units exchange their places at two dinners, so that some meetings only change their date. */
static void try_swap_twice(Search *x, int dinner, int unit) {
    int side = side_of(x, unit), facing = x->in.suppliers == x->in.units ? side : !side;
    const Side *sides = table_at(x, dinner, below(x, x->in.tables));
    int other = random_unit(x, sides + side), known = random_unit(x, sides + facing);
    if (other == NOBODY || known == NOBODY || other == unit || known == unit) return;
    int dinners[2] = {dinner, dinner_together(x, unit, known)};
    if (dinners[1] < 0 || dinners[1] == dinner) return;
    for (int n = 0; n < 2; n++) {
        Shift shift = {dinners[n], unit, seat_of(x, dinners[n], other), other};
        exchange(x, shift, seat_of(x, dinners[n], unit));
    }
}

static void clear_table(Search *x, int dinner, int table) {
    const Side *sides = table_at(x, dinner, table);
    for (int n = units_at(sides); n--;) try_seat(x, dinner, unit_at(sides, n), OFF);
}

/* Two tables exchange their guests, if at most one unit is not free for its new dinner. */
static void try_redating(Search *x) {
    int dinners[2], tables[2], busy = 0;
    for (int n = 0; n < 2; n++) {
        dinners[n] = below(x, x->in.dinners);
        tables[n] = below(x, x->in.tables);
    }
    if (below(x, 2)) tables[1] = tables[0];
    else if (x->in.previous && below(x, 2)) dinners[1] = dinners[0];
    for (int n = 0; n < 2 && dinners[0] != dinners[1]; n++)
        EACH_MATE(unit, table_at(x, dinners[n], tables[n])) {
            int seat = seat_of(x, dinners[!n], unit);
            busy += (seat != OFF && seat != tables[!n]) || is_away(x, dinners[!n], unit);
        }
    if (busy > 1 || (dinners[0] == dinners[1] && tables[0] == tables[1])) return;
    clear_table(x, dinners[0], tables[0]);
    int first = x->change_count;
    clear_table(x, dinners[1], tables[1]);
    for (int n = 0, both = x->change_count; n < both; n++)
        try_seat(x, dinners[n < first], x->changes[n].unit, tables[n < first]);
}

/* A unit gets back the seats that it had. Whoever is in its way should be one who has moved. */
static void try_restoring(Search *x, int unit) {
    for (int dinner = 0; dinner < x->in.dinners; dinner++, x->work++) {
        int table = x->in.previous[cell_of(x, dinner, unit)];
        if (table == seat_of(x, dinner, unit)) continue;
        if (table != OFF && !has_room(x, dinner, table, unit, NOBODY)) {
            int other = in_the_way(x, dinner, table, unit);
            for (int left = 8; left-- && other != NOBODY && !has_moved(x, dinner, other);)
                other = in_the_way(x, dinner, table, unit);
            exchange(x, (Shift){dinner, unit, table, other}, seat_of(x, dinner, unit));
        } else {
            try_seat(x, dinner, unit, table);
        }
    }
}

#endif
