/* Ejection chains: a meeting gets a place, and those that it displaces get theirs in turn.
 *
 * Only the chain's end is priced. So a heavy meeting can change its date in the cold, where no
 * single move could part it. At tables for two, these are the Kempe chains of edge colouring.
 */
#ifndef BDP_SEATS_CHAIN_H
#define BDP_SEATS_CHAIN_H

#include "seats_moves.h"

#define LONGEST_CHAIN 24
#define WINDOW 32 /* the most dinners that are tried for one meeting */

/* A way to hold a meeting: `unit` joins `partner`, or both open the table afresh. */
typedef struct {
    Shift shift;
    int partner, opens;
    float cost;
    int parted; /* the meetings that it displaces, and the conflicts that it makes */
} Option;

typedef struct {
    Option best;
    double rank, allowance, worth;
} Choice;

static inline int is_placed(const Search *x, int dinner, int unit) {
    return evening_of(x, dinner, unit)->placed == x->step;
}

static inline void add_price(Option *option, float price) {
    option->cost += price;
    option->parted += price > 0;
}

static inline void add_leaving(Search *x, Option *option, int unit) {
    int dinner = option->shift.dinner, table = seat_of(x, dinner, unit);
    if (table == OFF) return;
    const Pair *pairs = x->pairs + (size_t)unit * x->in.units;
    EACH_MATE(mate, table_at(x, dinner, table)) add_price(option, pairs[mate].to_remove);
    x->work += 3 + units_at(table_at(x, dinner, table));
}

/* One that ends the chain well wins. Else one that displaces few, and light ones more often. */
static inline void consider(Search *x, Choice *choice, Option option) {
    double lost = option.cost + choice->worth, rank = option.parted;
    if (x->cost + option.cost <= choice->allowance) rank = option.cost - 1e9;
    if (rank > choice->rank) return;
    double doubt = lost > 0 ? lost / (lost + choice->worth) : 1e-3;
    rank += random_fraction(&x->random) * doubt;
    if (rank >= choice->rank) return;
    choice->rank = rank;
    choice->best = option;
}

static void consider_joining(Search *x, Choice *choice, int dinner, int unit, int partner) {
    int table = seat_of(x, dinner, partner);
    if (table == OFF || is_placed(x, dinner, unit) || !is_welcome(x, table, unit)) return;
    const Side *sides = table_at(x, dinner, table);
    const Pair *pairs = x->pairs + (size_t)unit * x->in.units;
    Option joining = {{dinner, unit, table, NOBODY}, partner, 0, 0, 0};
    add_leaving(x, &joining, unit);
    EACH_MATE(mate, sides) add_price(&joining, pairs[mate].to_add);
    x->work += 6 + 3 * units_at(sides);
    if (has_room(x, dinner, table, unit, NOBODY)) consider(x, choice, joining);
    else EACH_MATE(mate, sides) {
        if (mate == partner || !has_room(x, dinner, table, unit, mate)) continue;
        if (is_placed(x, dinner, mate)) continue;
        Option option = joining;
        option.shift.replaced = mate;
        option.cost -= pairs[mate].to_add;
        option.parted -= pairs[mate].to_add > 0;
        add_leaving(x, &option, mate);
        consider(x, choice, option);
    }
}

/* An unused table if there is one, and else any. */
static int table_to_open(Search *x, int dinner, int one, int other) {
    if (x->in.home[one] != NO_HOME) return x->in.home[one];
    if (x->in.home[other] != NO_HOME) return x->in.home[other];
    int table = below(x, x->in.tables);
    for (; x->used[dinner] < x->in.tables && units_at(table_at(x, dinner, table)); x->work++)
        if (++table == x->in.tables) table = 0;
    return table;
}

static void consider_opening(Search *x, Choice *choice, int dinner, int one, int other) {
    if (is_placed(x, dinner, one) || is_placed(x, dinner, other)) return;
    Option option = {{dinner, one, OFF, NOBODY}, other, 1, (float)-choice->worth, 0};
    add_leaving(x, &option, one);
    add_leaving(x, &option, other);
    if (option.parted > choice->rank && choice->rank >= 0) return;
    int table = option.shift.table = table_to_open(x, dinner, one, other);
    if (table == seat_of(x, dinner, one) || table == seat_of(x, dinner, other)) return;
    Option clearing = {option.shift, other, 1, 0, 0};
    EACH_MATE(mate, table_at(x, dinner, table)) {
        if (is_placed(x, dinner, mate)) return;
        add_leaving(x, &clearing, mate);
    }
    option.cost += clearing.cost / 2; /* each pair was counted from both ends */
    option.parted += clearing.parted / 2;
    consider(x, choice, option);
}

/* Whoever is left alone at a table gives it up, unless they have a reason to stay. */
static void vacate(Search *x, int dinner, int table) {
    if (table == OFF || x->in.lacking || is_lively(x, table_at(x, dinner, table))) return;
    EACH_MATE(mate, table_at(x, dinner, table))
        if (x->in.wanted[pair_of(x, mate, mate)] || (x->in.previous && !has_moved(x, dinner, mate)))
            return;
    clear_table(x, dinner, table);
}

/* Free chairs go to those without a seat who gain by them. */
static void fill_table(Search *x, int dinner, int table, int anchor) {
    const Pair *pairs = x->pairs + (size_t)anchor * x->in.units;
    const Side *sides = table_at(x, dinner, table);
    int chairs = x->in.limits[ROOM * table + CHAIRS], unit = below(x, x->in.units);
    for (int left = x->in.units; left-- && sides[0].load + sides[1].load < chairs; x->work++) {
        if (++unit == x->in.units) unit = 0;
        if (pairs[unit].to_add >= 0 || seat_of(x, dinner, unit) != OFF) continue;
        if (fits(x, dinner, table, unit, NOBODY) &&
            table_prices(x, dinner, table, unit, NOBODY, 1) < 0)
            try_seat(x, dinner, unit, table);
    }
}

/* A unit that has all the dinners that it may gives up one of them. */
static void free_a_dinner(Search *x, int dinner, int unit) {
    int other = below(x, x->in.dinners);
    for (int left = x->in.dinners; left-- && is_spent(x, dinner, unit); x->work++) {
        if (++other == x->in.dinners) other = 0;
        int table = seat_of(x, other, unit);
        if (table == OFF || is_placed(x, other, unit)) continue;
        try_seat(x, other, unit, OFF);
        vacate(x, other, table);
    }
}

static void take_option(Search *x, Option option) {
    Shift shift = option.shift;
    int dinner = shift.dinner, two[2] = {shift.unit, option.partner}, from[2];
    for (int n = 0; n < 2; n++) {
        from[n] = seat_of(x, dinner, two[n]);
        free_a_dinner(x, dinner, two[n]);
        evening_of(x, dinner, two[n])->placed = x->step;
    }
    if (option.opens) {
        clear_table(x, dinner, shift.table);
        for (int n = 0; n < 2; n++) try_seat(x, dinner, two[n], shift.table);
        for (int n = 0; n < 2; n++) fill_table(x, dinner, shift.table, two[n]);
    } else {
        int follows = shift.replaced != NOBODY &&
                      table_prices(x, dinner, from[0], shift.replaced, shift.unit, 1) < 0;
        exchange(x, shift, follows ? from[0] : OFF);
    }
    for (int n = 0; n < 2; n++) vacate(x, dinner, from[n]);
}

/* Gives a missed meeting a place at one of so many dinners, from a random one on. */
static void place_meeting(Search *x, int pair, int dinners, double allowance) {
    int one = pair / x->in.units, other = pair % x->in.units, dinner = below(x, x->in.dinners);
    Choice choice = {.rank = 1e9, .allowance = allowance, .worth = -x->pairs[pair].to_add};
    if (choice.worth <= 0) return;
    for (int left = x->in.dinners; left-- && dinners; x->work += 4) {
        if (++dinner == x->in.dinners) dinner = 0;
        if (is_away(x, dinner, one) || is_away(x, dinner, other)) continue;
        if (is_closed(x, dinner, one, other)) continue;
        consider_joining(x, &choice, dinner, one, other);
        consider_joining(x, &choice, dinner, other, one);
        consider_opening(x, &choice, dinner, one, other);
        dinners--;
    }
    if (choice.rank < 1e9) take_option(x, choice.best);
}

/* Takes the heaviest of the displaced meetings off their list; NOBODY if all are held again. */
static int next_displaced(Search *x) {
    int best = NOBODY, kept = 0;
    for (int n = 0; n < x->displaced_count; n++) {
        int pair = x->displaced[n];
        if (x->shared[pair] || pair == best) continue;
        int heavier = best == NOBODY || x->in.wanted[pair] > x->in.wanted[best];
        int waiting = heavier ? best : pair;
        if (heavier) best = pair;
        if (waiting != NOBODY) x->displaced[kept++] = waiting;
    }
    x->displaced_count = kept;
    return best;
}

static void follow_chain(Search *x, double allowance) {
    for (int left = 1 + below(x, LONGEST_CHAIN); left-- && x->cost > allowance;) {
        int pair = next_displaced(x);
        if (pair == NOBODY || x->displaced_count > left) return;
        place_meeting(x, pair, WINDOW, allowance);
    }
}

/* Parts the unit from its table, and puts one of the meetings there at a random dinner. */
static void try_postponing(Search *x, int dinner, int unit) {
    int table = seat_of(x, dinner, unit);
    if (table == OFF) return;
    try_seat(x, dinner, unit, OFF);
    vacate(x, dinner, table);
    int pair = next_displaced(x);
    if (pair != NOBODY) place_meeting(x, pair, 1, -1e9);
}

/* A missed meeting takes over a table, with whoever else would gain by it. */
static void try_new_table(Search *x, int one, int other) {
    int dinner = below(x, x->in.dinners);
    if (is_away(x, dinner, one) || is_away(x, dinner, other)) return;
    Shift shift = {dinner, one, table_to_open(x, dinner, one, other), NOBODY};
    take_option(x, (Option){shift, other, 1, 0, 0});
}

#endif
