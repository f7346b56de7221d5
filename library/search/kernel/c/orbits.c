/* Annealing on the schedules that a finite group leaves unchanged. orbits.h has the model.
 *
 * One broken rule in every image of a table costs the order of the group.
 */
#include <limits.h>

#include "orbits.h"

typedef struct {
    int variable, before, after;
} Change;

typedef struct {
    Orbits o;
    int *value;      /* [variable] */
    int *changed_at; /* [variable]: the last step that put it among `changes` */
    Change *changes; /* the move on trial */
    int change_count, step, cost;
    uint64_t random;
} Search;

#define IMPOSSIBLE INT_MAX

/* A fault in a short orbit costs as much as any other, or it would never freeze out. */
static inline int overdraft(int room, int order) {
    if (room >= 0) return 0;
    return -room > order ? -room : order;
}

/* Gives back, if the amount is negative. Returns the change in cost. */
static inline int take(int *room, int resource, int amount, int order) {
    int before = room[resource];
    room[resource] = before - amount;
    return overdraft(before - amount, order) - overdraft(before, order);
}

static inline const Option *option_of(const Search *x, int variable, int dinner) {
    return x->o.options + variable * x->o.in.dinners + dinner;
}

/* Counts the table in (+1) or out (-1). */
static inline int count_table(Search *x, const Table *table, int sign) {
    int order = x->o.in.order, amount = sign * table->images;
    int change = ORBITS_QUOTA_PRICE * take(x->o.room, table->quota, amount, order);
    return change + take(x->o.room, table->dinner, amount, order);
}

/* Counts the supplier's pairs with those at the table in (+1) or out (-1). */
static inline int count_pairs(Search *x, const Table *table, int supplier, int sign) {
    const int *pairs = x->o.pair + supplier * x->o.in.suppliers, *members = table->members;
    int *room = x->o.room, order = x->o.in.order, size = table->size, amount = sign * table->images;
    int change = size >= x->o.in.largest ? sign * ORBITS_CROWDING_PRICE * order : 0;
    for (int m = 0; m < size; m++) change += take(room, pairs[members[m]], amount, order);
    return change;
}

static inline void sit(Search *x, int variable, int dinner) {
    const Option *option = option_of(x, variable, dinner);
    Table *table = option->table;
    int change = take(x->o.room, option->evening, option->images, x->o.in.order);
    if (table->size == 0) change += count_table(x, table, +1);
    for (int m = 0; m < option->size; m++) {
        change += count_pairs(x, table, option->members[m], +1);
        table->members[table->size++] = option->members[m];
    }
    x->value[variable] = dinner;
    x->cost += change;
}

static inline void stand(Search *x, int variable) {
    const Option *option = option_of(x, variable, x->value[variable]);
    Table *table = option->table;
    int change = take(x->o.room, option->evening, -option->images, x->o.in.order);
    for (int m = 0; m < option->size; m++) {
        int supplier = option->members[m], place = 0;
        while (table->members[place] != supplier) place++;
        table->members[place] = table->members[--table->size];
        change += count_pairs(x, table, supplier, -1);
    }
    if (table->size == 0) change += count_table(x, table, -1);
    x->cost += change;
}

static inline int date_of(const Search *x, int meeting) {
    Meeting own = x->o.meetings[meeting];
    return dinner_image(&x->o, x->value[own.variable], own.from_leader);
}

/* Adds a new date to the move, unless it has one for that orbit. Returns whether it is allowed. */
static inline int propose(Search *x, int meeting, int dinner) {
    Meeting own = x->o.meetings[meeting];
    if (x->changed_at[own.variable] == x->step) return 1;
    x->changed_at[own.variable] = x->step;
    int after = dinner_image(&x->o, dinner, own.to_leader);
    x->changes[x->change_count++] = (Change){own.variable, x->value[own.variable], after};
    return option_of(x, own.variable, after)->size > 0;
}

static int propose_table_swap(Search *x, int first_meeting, int one, int other) {
    for (int meeting = first_meeting; meeting < first_meeting + x->o.in.suppliers; meeting++) {
        int date = date_of(x, meeting);
        if (date == one && !propose(x, meeting, other)) return 0;
        if (date == other && !propose(x, meeting, one)) return 0;
    }
    return 1;
}

/* Returns whether there is a move to try. */
static int propose_move(Search *x) {
    int variable = random_below(&x->random, x->o.variables), kind = random_below(&x->random, 100);
    int meeting = x->o.leader[variable], home = x->value[variable];
    int first_meeting = meeting - meeting % x->o.in.suppliers;
    x->change_count = 0;
    if (kind < ORBITS_SWAPS) {
        int other = first_meeting + random_below(&x->random, x->o.in.suppliers);
        int date = date_of(x, other);
        return date != home && propose(x, meeting, date) && propose(x, other, home);
    }
    int date = random_below(&x->random, x->o.in.dinners);
    if (date == home) return 0;
    if (kind >= ORBITS_SWAPS + ORBITS_MOVES) return propose_table_swap(x, first_meeting, home, date);
    if (!propose(x, meeting, date)) return 0;
    const Table *table = option_of(x, variable, date)->table;
    return table->size > 0 || x->o.room[table->quota] > 0;
}

/* Sitting down never lowers the cost, so the trial ends as soon as that is too high. */
static void try_move(Search *x, double temperature) {
    double highest = x->cost + random_allowance(&x->random, temperature);
    const Change *changes = x->changes;
    int count = x->change_count, seated = 0;
    for (int n = 0; n < count; n++) stand(x, changes[n].variable);
    for (; seated < count && x->cost <= highest; seated++)
        sit(x, changes[seated].variable, changes[seated].after);
    if (x->cost <= highest) return;
    for (int n = 0; n < seated; n++) stand(x, changes[n].variable);
    for (int n = 0; n < count; n++) sit(x, changes[n].variable, changes[n].before);
}

/* Of the cheapest dinners, a random one among those with the emptiest table. */
static void sit_greedily(Search *x, int variable) {
    int order = x->o.in.order, lowest = INT_MAX, best = 0;
    for (int dinner = 0; dinner < x->o.in.dinners; dinner++) {
        const Option *option = option_of(x, variable, dinner);
        if (!option->size) continue;
        int score = order * option->table->size + random_below(&x->random, order);
        sit(x, variable, dinner);
        score += 4 * x->cost;
        stand(x, variable);
        if (score >= lowest) continue;
        lowest = score;
        best = dinner;
    }
    sit(x, variable, best);
}

static void seat_everybody(Search *x) {
    int shuffled[x->o.variables];
    for (int variable = 0; variable < x->o.variables; variable++) {
        int place = random_below(&x->random, variable + 1);
        if (place < variable) shuffled[variable] = shuffled[place];
        shuffled[place] = variable;
    }
    for (int n = 0; n < x->o.variables; n++) sit_greedily(x, shuffled[n]);
}

static int keep_as_best(const Search *x) {
    for (int meeting = 0; meeting < x->o.in.bases * x->o.in.suppliers; meeting++)
        x->o.in.dinner_of[meeting] = date_of(x, meeting);
    return x->cost;
}

static int anneal(Search *x, int64_t steps, double hot) {
    const Action *in = &x->o.in;
    seat_everybody(x);
    int lowest = keep_as_best(x);
    double temperature = 0;
    for (x->step = 1; lowest && x->step <= steps; x->step++) {
        if (x->step % ORBITS_STAGE == 1)
            temperature = in->order * cooled(hot, in->last_temperature, 1.0 * x->step / steps);
        if (propose_move(x)) try_move(x, temperature);
        if (x->cost < lowest) lowest = keep_as_best(x);
    }
    return (lowest + in->order - 1) / in->order;
}

/* Returns the fewest orbits of broken rules that it saw, or IMPOSSIBLE. */
EXPORT int search_orbits(const Action *action, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.random = seed}, *x = &search;
    size_t meetings = (size_t)action->bases * action->suppliers;
    int lowest = OUT_OF_MEMORY;
    x->value = malloc(meetings * sizeof(int));
    x->changed_at = calloc(meetings, sizeof(int));
    x->changes = malloc(meetings * sizeof(Change));
    if (orbits_init(&x->o, action) && x->value && x->changed_at && x->changes)
        lowest = orbits_list(&x->o) ? anneal(x, *steps, temperature) : IMPOSSIBLE;
    orbits_free(&x->o);
    free(x->value);
    free(x->changed_at);
    free(x->changes);
    return lowest;
}

DESCRIBE(search_orbits, Action, FIELD(order), FIELD(suppliers), FIELD(dinners), FIELD(bases),
         FIELD(largest), FIELD(tables), FIELD(last_temperature), FIELD(supplier_image),
         FIELD(group_image), FIELD(dinner_image), FIELD(base_group), FIELD(quota), FIELD(dinner_of))
