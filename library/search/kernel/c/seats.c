/* Annealing on single seats, under any conditions, with no fixed groups. seats.h has the state. */
#include "seats.h"

/* In 1,000 steps, how many try each of the rarer moves. */
#define REDATE_TABLE 15
#define SWAP_TWICE 40

/* One unit takes a seat. Whoever sat there takes the one that it leaves, or goes home. */
typedef struct {
    int dinner, unit, table, replaced;
} Shift;

static inline int random_unit(Search *x, const Side *side) {
    return side->count ? side->units[random_below(&x->random, side->count)] : NOBODY;
}

static inline float table_prices(const Search *x, int dinner, int table, int unit, int ignored,
                                 int joining) {
    if (table == AT_HOME) return 0;
    const Pair *pairs = x->pairs + (size_t)unit * x->in.units;
    const Side *sides = table_at(x, dinner, table);
    float sum = 0;
    for (const Side *side = sides; side < sides + 2; side++)
        for (int n = 0; n < side->count; n++) {
            int other = side->units[n];
            if (other != ignored) sum += joining ? pairs[other].to_add : pairs[other].to_remove;
        }
    return sum;
}

/* The change in cost, the spread aside, when `unit` moves and `other` goes the opposite way. */
static inline float moving(const Search *x, int dinner, int unit, int from, int to, int other) {
    return table_prices(x, dinner, from, unit, NOBODY, 0) + table_prices(x, dinner, to, unit, other, 1);
}

static void exchange(Search *x, Shift shift, int replaced_goes_to) {
    if (shift.replaced != NOBODY) try_seat(x, shift.dinner, shift.replaced, AT_HOME);
    try_seat(x, shift.dinner, shift.unit, shift.table);
    if (shift.replaced != NOBODY) try_seat(x, shift.dinner, shift.replaced, replaced_goes_to);
}

/* Most shifts are far too dear, so they are priced before anything changes. */
static void try_shift(Search *x, Shift shift, double threshold) {
    int dinner = shift.dinner, unit = shift.unit, other = shift.replaced;
    int from = *seat_of(x, dinner, unit), back = AT_HOME;
    if (from == shift.table) return;
    if (shift.table != AT_HOME && !fits(x, dinner, shift.table, unit, other)) return;
    float change = moving(x, dinner, unit, from, shift.table, other);
    if (other != NOBODY) {
        change += table_prices(x, dinner, shift.table, other, NOBODY, 0);
        if (from != AT_HOME && fits(x, dinner, from, other, unit)) {
            float following = table_prices(x, dinner, from, other, unit, 1);
            if (following <= 0 || random_below(&x->random, 4)) {
                change += following;
                back = from;
            }
        }
    }
    if (change <= threshold + (x->in.spread > 0) * x->in.miss / 2) exchange(x, shift, back);
}

/* Into a free seat, if there is one, more often than not. */
static Shift shift_to(Search *x, int dinner, int unit, int table) {
    Shift shift = {dinner, unit, table, NOBODY};
    if (table == AT_HOME) return shift;
    if (!fits(x, dinner, table, unit, NOBODY) || !random_below(&x->random, 3))
        shift.replaced = random_unit(x, table_at(x, dinner, table) + side_of(x, unit));
    return shift;
}

/* To the place of another of its role, or to any table. */
static Shift shift_anywhere(Search *x, int dinner, int unit) {
    int first = side_of(x, unit) ? x->in.suppliers : 0;
    int count = side_of(x, unit) ? x->in.units - first : x->in.suppliers;
    int other = first + random_below(&x->random, count), own = *seat_of(x, dinner, unit);
    if (own != AT_HOME && *seat_of(x, dinner, other) == AT_HOME)
        return (Shift){dinner, other, own, unit};
    if (x->in.home[unit] != NO_HOME)
        return shift_to(x, dinner, unit, own == AT_HOME ? x->in.home[unit] : AT_HOME);
    return shift_to(x, dinner, unit, random_below(&x->random, x->in.tables + 1) - 1);
}

/* From a random dinner on, the first at which the two sit together; -1 if there is none. */
static int dinner_together(Search *x, int one, int other) {
    for (int left = x->in.dinners, dinner = random_below(&x->random, left); left--; dinner++) {
        if (dinner == x->in.dinners) dinner = 0;
        int table = *seat_of(x, dinner, one);
        if (table != AT_HOME && table == *seat_of(x, dinner, other)) return dinner;
    }
    return -1;
}

static void try_meeting(Search *x, int guest, int host, double threshold) {
    int dinner = random_below(&x->random, x->in.dinners), table = *seat_of(x, dinner, host);
    if (table != AT_HOME) {
        try_shift(x, shift_to(x, dinner, guest, table), threshold);
        return;
    }
    table = x->in.home[host] != NO_HOME ? x->in.home[host] : x->in.home[guest];
    if (table == NO_HOME) table = random_below(&x->random, x->in.tables);
    const Side *sides = table_at(x, dinner, table);
    if (sides[0].count && sides[1].count && random_below(&x->random, 16)) return;
    Shift first = shift_to(x, dinner, host, table), second = shift_to(x, dinner, guest, table);
    if (is_away(x, dinner, host) || is_away(x, dinner, guest) || second.replaced == guest) return;
    exchange(x, first, AT_HOME);
    exchange(x, second, AT_HOME);
}

/* Two units exchange their places at two dinners, so that some meetings only change their date. */
static void try_swap_twice(Search *x, int dinner, int unit) {
    int table = random_below(&x->random, x->in.tables), side = side_of(x, unit);
    const Side *sides = table_at(x, dinner, table);
    int other = random_unit(x, sides + side), known = random_unit(x, sides + !side);
    if (other == NOBODY || known == NOBODY || other == unit) return;
    int dinners[2] = {dinner, dinner_together(x, unit, known)};
    if (dinners[1] < 0 || dinners[1] == dinner) return;
    for (int n = 0; n < 2; n++) {
        Shift shift = {dinners[n], unit, *seat_of(x, dinners[n], other), other};
        exchange(x, shift, *seat_of(x, dinners[n], unit));
    }
}

static int list_table(const Search *x, int dinner, int table, int *units) {
    const Side *sides = table_at(x, dinner, table);
    memcpy(units, sides[0].units, sides[0].count * sizeof(int));
    memcpy(units + sides[0].count, sides[1].units, sides[1].count * sizeof(int));
    return sides[0].count + sides[1].count;
}

/* Two companies exchange their dinners and tables, if at most one unit is not free for it. */
static void try_redating(Search *x) {
    int dinners[2], tables[2], counts[2], units[2][2 * x->in.largest], busy = 0;
    for (int n = 0; n < 2; n++) {
        dinners[n] = random_below(&x->random, x->in.dinners);
        tables[n] = random_below(&x->random, x->in.tables);
    }
    if (random_below(&x->random, 2)) tables[1] = tables[0];
    for (int n = 0; n < 2; n++) {
        counts[n] = list_table(x, dinners[n], tables[n], units[n]);
        for (int m = 0; m < counts[n] && dinners[0] != dinners[1]; m++) {
            int seat = *seat_of(x, dinners[!n], units[n][m]);
            busy += (seat != AT_HOME && seat != tables[!n]) || is_away(x, dinners[!n], units[n][m]);
        }
    }
    if (busy > 1 || (dinners[0] == dinners[1] && tables[0] == tables[1])) return;
    for (int n = 0; n < 2; n++)
        for (int m = 0; m < counts[n]; m++) try_seat(x, dinners[n], units[n][m], AT_HOME);
    for (int n = 0; n < 2; n++)
        for (int m = 0; m < counts[n]; m++) try_seat(x, dinners[!n], units[n][m], tables[!n]);
}

static int is_missed(const Search *x, int pair) { return x->shared[pair] == 0; }
static int is_overdrawn(const Search *x, int pair) { return x->pairs[pair].to_remove < 0; }

/* Two units, in either order, of a suspect pair that is guilty; 0 if there is none. */
static int draw_pair(Search *x, Worklist *worklist, int (*is_guilty)(const Search *, int), int *two) {
    while (worklist->count) {
        int position = random_below(&x->random, worklist->count), pair = worklist->items[position];
        if (is_guilty(x, pair)) {
            int first = random_below(&x->random, 2);
            two[first] = pair / x->in.units;
            two[!first] = pair % x->in.units;
            return 1;
        }
        worklist_remove(worklist, position);
    }
    return 0;
}

static void step(Search *x, double temperature) {
    double before = x->cost;
    double threshold = random_allowance(&x->random, temperature);
    int focus = random_below(&x->random, 3), kind = random_below(&x->random, 1000), two[2];
    x->change_count = 0;
    if (kind < REDATE_TABLE) {
        try_redating(x);
    } else if (focus == 0 && draw_pair(x, &x->missed, is_missed, two)) {
        try_meeting(x, two[0], two[1], threshold);
    } else {
        int dinner = random_below(&x->random, x->in.dinners);
        int unit = random_below(&x->random, x->in.units);
        if (focus == 1 && draw_pair(x, &x->overdrawn, is_overdrawn, two)) {
            unit = two[0];
            dinner = dinner_together(x, unit, two[1]);
        }
        if (kind < REDATE_TABLE + SWAP_TWICE) try_swap_twice(x, dinner, unit);
        else try_shift(x, shift_anywhere(x, dinner, unit), threshold);
    }
    if (x->cost - before > threshold) undo(x);
}

static int is_better(const int64_t *score, const int64_t *than) {
    int goal = 0;
    while (goal < GOALS - 1 && score[goal] == than[goal]) goal++;
    return score[goal] < than[goal];
}

/* Returns whether the best is good enough. */
static int keep_best(Search *x) {
    if (x->conflicts == 0 && is_better(x->score, x->in.best_score)) {
        memcpy(x->in.best_score, x->score, sizeof x->score);
        memcpy(x->in.best_seat, x->in.seat, (size_t)x->in.dinners * x->in.units * sizeof(int));
    }
    return !is_better(x->in.good_enough, x->in.best_score);
}

static void seat_everybody(Search *x) {
    int units = x->in.units;
    for (size_t n = 0; n < (size_t)x->in.dinners * x->in.tables * 2; n++)
        x->sides[n] = (Side){0, 0, x->unit_lists + n * x->in.largest};
    for (int one = 0; one < units; one++)
        for (int other = one + 1; other < units; other++) {
            int pair = one * units + other, wanted = x->in.wanted[pair];
            price_pair(x, one, other);
            if (!wanted) continue;
            x->score[MISSED] += wanted;
            miss(x, one, wanted);
            miss(x, other, wanted);
            worklist_add(&x->missed, pair);
        }
    for (int dinner = 0; dinner < x->in.dinners; dinner++)
        for (int unit = 0; unit < units; unit++) {
            int table = *seat_of(x, dinner, unit);
            *seat_of(x, dinner, unit) = AT_HOME;
            if (table != AT_HOME && fits(x, dinner, table, unit, NOBODY))
                reseat(x, dinner, unit, table);
        }
}

/* Takes at most `*steps` steps, and leaves their number there. Returns whether the best score is
 * good enough. A seat of the start that a unit may not take is given up. */
EXPORT int anneal_seats(const Event *event, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *event, .random = seed}, *x = &search;
    size_t pairs = (size_t)event->units * event->units;
    size_t sides = (size_t)event->dinners * event->tables * 2;
    void *blocks[] = {
        x->sides = malloc(sides * sizeof(Side)),
        x->unit_lists = malloc(sides * event->largest * sizeof(int)),
        x->shared = calloc(pairs, sizeof(int)),
        x->pairs = calloc(pairs, sizeof(Pair)),
        x->missing = calloc(event->units, sizeof(int)),
        x->changes = malloc(8 * (size_t)event->largest * sizeof(Change)),
    };
    const int block_count = sizeof blocks / sizeof *blocks;
    int ready = worklist_init(&x->missed, pairs), done = OUT_OF_MEMORY;
    ready &= worklist_init(&x->overdrawn, pairs);
    for (int n = 0; n < block_count; n++) ready &= blocks[n] != NULL;
    if (ready) {
        seat_everybody(x);
        int64_t taken = 0;
        for (done = keep_best(x); !done && taken < *steps; taken++) {
            step(x, temperature);
            if (x->change_count) done = keep_best(x);
        }
        *steps = taken;
    }
    worklist_free(&x->missed);
    worklist_free(&x->overdrawn);
    for (int n = 0; n < block_count; n++) free(blocks[n]);
    return done;
}

DESCRIBE(anneal_seats, Event, FIELD(units), FIELD(suppliers), FIELD(dinners), FIELD(tables),
         FIELD(largest), FIELD(miss), FIELD(meeting_twice), FIELD(mates_too_often), FIELD(repeat),
         FIELD(spread), FIELD(size), FIELD(home), FIELD(limits), FIELD(wanted), FIELD(most),
         FIELD(spare), FIELD(away), FIELD(good_enough), FIELD(seat), FIELD(best_seat),
         FIELD(best_score))
