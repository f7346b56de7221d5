/* Local search on fixed customer groups.
 *
 * Each group has cells, and each supplier sits in exactly one cell of each group, so everybody
 * meets exactly once. The other rules are resources of limited room: a pair of suppliers, a
 * supplier's evening, the tables of a dinner. The cost is how far they are overdrawn. The caller
 * says which resource each of these uses.
 *
 * With `evening` and `dinner`, a cell is a dinner. Without them it is a table with no date yet.
 */
#include "common.h"

typedef struct {
    int suppliers, groups, cells, largest, resources;
    int keep_tables;    /* only move whole tables between dinners */
    const int *pair;    /* [supplier][supplier] */
    const int *evening; /* [supplier][cell] */
    const int *dinner;  /* [cell] */
    const int *room;    /* [resource] */
    int *cell_of;       /* [group][supplier]: the start, and afterwards the end */
} Seating;

typedef struct {
    Seating in;
    int *room, *sizes, *members;
    uint64_t *users; /* [resource]: the XOR of who uses it, which names a sole user */
    int cost;
    uint64_t random;
    Worklist worklist; /* of group * suppliers + supplier */
    Bath bath;
} Search;

enum { STAY, SWAP_SUPPLIERS, MOVE_SUPPLIER, SWAP_CELLS };

static inline int *size_of(Search *x, int group, int cell) {
    return x->sizes + (size_t)group * x->in.cells + cell;
}

static inline int *members_of(Search *x, int group, int cell) {
    return x->members + ((size_t)group * x->in.cells + cell) * x->in.largest;
}

static inline const int *pairs_of(const Search *x, int supplier) {
    return x->in.pair + (size_t)supplier * x->in.suppliers;
}

static inline int evening_of(const Search *x, int supplier, int cell) {
    return x->in.evening[(size_t)supplier * x->in.cells + cell];
}

/* Both return the change in the overdraft. */
static inline int take(int *room, int resource) { return --room[resource] < 0; }
static inline int give(int *room, int resource) { return -(room[resource]++ < 0); }

static inline uint64_t user_tag(int one, int other) {
    return one < other ? (uint64_t)one << 32 | other : (uint64_t)other << 32 | one;
}

static inline void use(Search *x, int resource, int one, int other) {
    if (take(x->room, resource)) {
        x->cost++;
        if (x->room[resource] == -1 && x->in.room[resource] == 1) {
            worklist_add(&x->worklist, (int)(x->users[resource] >> 32));
            worklist_add(&x->worklist, (int)(x->users[resource] & 0xffffffffu));
        }
        worklist_add(&x->worklist, one);
        worklist_add(&x->worklist, other);
    }
    x->users[resource] ^= user_tag(one, other);
}

static inline void release(Search *x, int resource, int one, int other) {
    x->cost += give(x->room, resource);
    x->users[resource] ^= user_tag(one, other);
}

static void list_dinner(Search *x, int cell) {
    for (int group = 0; group < x->in.groups; group++)
        for (int m = 0; m < *size_of(x, group, cell); m++)
            worklist_add(&x->worklist, group * x->in.suppliers + members_of(x, group, cell)[m]);
}

static void sit(Search *x, int group, int supplier, int cell) {
    int *members = members_of(x, group, cell), *size = size_of(x, group, cell);
    int first = group * x->in.suppliers, self = first + supplier;
    for (int m = 0; m < *size; m++)
        use(x, pairs_of(x, supplier)[members[m]], self, first + members[m]);
    members[(*size)++] = supplier;
    x->in.cell_of[self] = cell;
    if (!x->in.evening) return;
    use(x, evening_of(x, supplier, cell), self, self);
    int tables = x->in.dinner[cell];
    if (*size == 1 && take(x->room, tables)) {
        x->cost++;
        if (x->room[tables] == -1) list_dinner(x, cell);
    }
    if (x->room[tables] < 0) worklist_add(&x->worklist, self);
}

static void stand(Search *x, int group, int supplier) {
    int first = group * x->in.suppliers, self = first + supplier, cell = x->in.cell_of[self];
    int *members = members_of(x, group, cell), *size = size_of(x, group, cell);
    int position = 0;
    while (members[position] != supplier) position++;
    members[position] = members[--*size];
    for (int m = 0; m < *size; m++)
        release(x, pairs_of(x, supplier)[members[m]], self, first + members[m]);
    if (!x->in.evening) return;
    release(x, evening_of(x, supplier, cell), self, self);
    if (*size == 0) x->cost += give(x->room, x->in.dinner[cell]);
}

static int in_conflict(Search *x, int self) {
    int group = self / x->in.suppliers, supplier = self % x->in.suppliers;
    int cell = x->in.cell_of[self];
    const int *members = members_of(x, group, cell), *pairs = pairs_of(x, supplier);
    for (int m = *size_of(x, group, cell); m--;)
        if (members[m] != supplier && x->room[pairs[members[m]]] < 0) return 1;
    return x->in.evening &&
           (x->room[evening_of(x, supplier, cell)] < 0 || x->room[x->in.dinner[cell]] < 0);
}

/* Trial moves touch `room` alone, and each is undone by its mirror image. */
static inline int join(int *room, const int *pairs, const int *members, int size, int absent) {
    int change = 0;
    for (int m = 0; m < size; m++)
        if (members[m] != absent) change += take(room, pairs[members[m]]);
    return change;
}

static inline int part(int *room, const int *pairs, const int *members, int size, int absent) {
    int change = 0;
    for (int m = 0; m < size; m++)
        if (members[m] != absent) change += give(room, pairs[members[m]]);
    return change;
}

static inline int shift(Search *x, int supplier, int from, int to) {
    int change = give(x->room, evening_of(x, supplier, from));
    return change + take(x->room, evening_of(x, supplier, to));
}

static inline int shift_table(Search *x, int from, int to) {
    int change = give(x->room, x->in.dinner[from]);
    return change + take(x->room, x->in.dinner[to]);
}

static inline int window(int count) { return count < GROUPS_WINDOW ? count : GROUPS_WINDOW; }

static inline int window_start(Search *x, int count) {
    return count > GROUPS_WINDOW ? random_below(&x->random, count) : 0;
}

/* `supplier` has already left the table at `home`, which changed the cost by `parted`. */
static void offer_swaps(Search *x, int group, int supplier, int home, int parted) {
    int *room = x->room, count = x->in.suppliers;
    const int *mates = members_of(x, group, home), *mine = pairs_of(x, supplier);
    const int *cell_of = x->in.cell_of + group * count, mate_count = *size_of(x, group, home);
    int other = window_start(x, count);
    for (int left = window(count); left--; other = other + 1 < count ? other + 1 : 0) {
        int cell = cell_of[other];
        if (cell == home) continue;
        const int *members = members_of(x, group, cell), *theirs = pairs_of(x, other);
        int size = *size_of(x, group, cell);
        int pairs = part(room, theirs, members, size, other);
        pairs += join(room, mine, members, size, other);
        pairs += join(room, theirs, mates, mate_count, supplier);
        part(room, theirs, mates, mate_count, supplier);
        part(room, mine, members, size, other);
        join(room, theirs, members, size, other);
        int change = parted + pairs;
        if (x->in.evening) {
            int evenings = shift(x, supplier, home, cell);
            change += (evenings + shift(x, other, cell, home));
            shift(x, other, home, cell);
            shift(x, supplier, cell, home);
        }
        offer(&x->bath, change, (Move){SWAP_SUPPLIERS, cell, other});
    }
}

static void offer_move(Search *x, int group, int supplier, int home, int parted, int cell) {
    int *room = x->room, size = *size_of(x, group, cell), alone = *size_of(x, group, home) == 1;
    /* Undated tables are as many as may be: none opens, and closing one never helps. */
    if (size == x->in.largest || (x->in.evening ? alone && !size : alone || !size)) return;
    const int *members = members_of(x, group, cell), *mine = pairs_of(x, supplier);
    int change = parted + join(room, mine, members, size, -1);
    part(room, mine, members, size, -1);
    if (x->in.evening) {
        change += shift(x, supplier, home, cell);
        shift(x, supplier, cell, home);
        if (alone) change -= (room[x->in.dinner[home]] < 0);
        if (!size) change += (room[x->in.dinner[cell]] <= 0);
    }
    offer(&x->bath, change, (Move){MOVE_SUPPLIER, cell, 0});
}

static void offer_cell_swap(Search *x, int group, int home, int cell) {
    const int *here = members_of(x, group, home), *there = members_of(x, group, cell);
    int size_here = *size_of(x, group, home), size_there = *size_of(x, group, cell);
    int evenings = 0, tables = 0;
    for (int m = 0; m < size_here; m++) evenings += shift(x, here[m], home, cell);
    for (int m = 0; m < size_there; m++) evenings += shift(x, there[m], cell, home);
    for (int m = 0; m < size_there; m++) shift(x, there[m], home, cell);
    for (int m = 0; m < size_here; m++) shift(x, here[m], cell, home);
    if (!size_there) {
        tables = shift_table(x, home, cell);
        shift_table(x, cell, home);
    }
    int change = evenings + tables;
    offer(&x->bath, change, (Move){SWAP_CELLS, cell, 0});
}

static void swap_cells(Search *x, int group, int one, int other) {
    int first = *size_of(x, group, one), both = first + *size_of(x, group, other);
    int moving[both];
    memcpy(moving, members_of(x, group, one), first * sizeof(int));
    memcpy(moving + first, members_of(x, group, other), (both - first) * sizeof(int));
    for (int m = 0; m < both; m++) stand(x, group, moving[m]);
    for (int m = 0; m < both; m++) sit(x, group, moving[m], m < first ? other : one);
}

static void step(Search *x, int self) {
    int group = self / x->in.suppliers, supplier = self % x->in.suppliers;
    int home = x->in.cell_of[self], cells = x->in.cells, size = *size_of(x, group, home);
    const int *mates = members_of(x, group, home), *mine = pairs_of(x, supplier);

    bath_clear(&x->bath);
    offer(&x->bath, 0, (Move){STAY, 0, 0});
    int parted = part(x->room, mine, mates, size, supplier);
    if (!x->in.keep_tables) offer_swaps(x, group, supplier, home, parted);
    int cell = window_start(x, cells);
    for (int left = window(cells); left--; cell = cell + 1 < cells ? cell + 1 : 0) {
        if (cell == home) continue;
        if (!x->in.keep_tables) offer_move(x, group, supplier, home, parted, cell);
        if (x->in.evening) offer_cell_swap(x, group, home, cell);
    }
    join(x->room, mine, mates, size, supplier);

    Move move = draw(&x->bath, &x->random);
    if (move.kind == SWAP_CELLS) {
        swap_cells(x, group, home, move.target);
    } else if (move.kind != STAY) {
        stand(x, group, supplier);
        if (move.kind == SWAP_SUPPLIERS) {
            stand(x, group, move.other);
            sit(x, group, move.other, home);
        }
        sit(x, group, supplier, move.target);
    }
}

static int choose_seat(Search *x) {
    if (random_below(&x->random, 1000) >= GROUPS_WANDER)
        while (x->worklist.count) {
            int position = random_below(&x->random, x->worklist.count);
            int seat = x->worklist.items[position];
            if (in_conflict(x, seat)) return seat;
            worklist_remove(&x->worklist, position);
        }
    return random_below(&x->random, x->in.groups * x->in.suppliers);
}

/* Returns the lowest cost that it saw; if that is 0, `cell_of` breaks no rule. */
EXPORT int repair_groups(const Seating *in, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *in, .random = seed}, *x = &search;
    size_t cells = (size_t)x->in.groups * x->in.cells;
    int seats = x->in.groups * x->in.suppliers, lowest = OUT_OF_MEMORY;
    x->room = malloc(x->in.resources * sizeof(int));
    x->users = calloc(x->in.resources, sizeof(uint64_t));
    x->sizes = calloc(cells, sizeof(int));
    x->members = malloc(cells * x->in.largest * sizeof(int));
    if (worklist_init(&x->worklist, seats) && x->room && x->users && x->sizes && x->members) {
        memcpy(x->room, x->in.room, x->in.resources * sizeof(int));
        bath_init(&x->bath, temperature);
        for (int seat = 0; seat < seats; seat++)
            sit(x, seat / x->in.suppliers, seat % x->in.suppliers, x->in.cell_of[seat]);
        int64_t taken = 0;
        for (lowest = x->cost; lowest && taken < *steps; taken++) {
            step(x, choose_seat(x));
            if (x->cost < lowest) lowest = x->cost;
        }
        *steps = taken;
    }
    worklist_free(&x->worklist);
    free(x->room);
    free(x->users);
    free(x->sizes);
    free(x->members);
    return lowest;
}

DESCRIBE(repair_groups, Seating, FIELD(suppliers), FIELD(groups), FIELD(cells), FIELD(largest),
         FIELD(resources), FIELD(keep_tables), FIELD(pair), FIELD(evening), FIELD(dinner),
         FIELD(room), FIELD(cell_of))
