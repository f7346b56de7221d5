/* Local search on single people, so that customers can change company.
 *
 * Every table has σ seats for suppliers and then γ for customers, each empty or taken. The cost
 * counts meetings that are missing or repeated, repeated supplier pairs, and people with two
 * seats at one dinner. Suppliers are numbered from 0, and the customers follow them.
 */
#include "common.h"

#define EMPTY (-1)

typedef struct {
    int suppliers, customers, sigma, gamma, tables, dinners;
    int *seats; /* [dinner][table][seat]: the start, and afterwards the end */
} Room;

typedef struct {
    Room in;
    int people, width, seat_count;
    int *together; /* [person][lower-numbered supplier]: at how many tables */
    int *busy;     /* [dinner][person] */
    int *scratch;  /* room for two lists of seats */
    int cost;
    uint64_t random;
    Worklist worklist; /* of person * suppliers + supplier, then of the entries of `busy` */
    Bath bath;
} Search;

enum { STAY, REPLACE, SWAP_SEATS, SWAP_TABLES, OPEN_TABLE };

/* In 1,000 steps, how many move somebody who is in no conflict. */
#define WANDER 100
/* A step looks at no more than this many partners for a swap. */
#define WINDOW 160

static inline int *seats_at(const Search *x, int table) { return x->in.seats + table * x->width; }
static inline int table_of(const Search *x, int seat) { return seat / x->width; }
static inline int dinner_of(const Search *x, int table) { return table / x->in.tables; }
static inline int is_supplier(const Search *x, int person) { return person < x->in.suppliers; }

/* The number of the first entry of `busy` in the worklist. */
static inline int first_clash(const Search *x) { return x->people * x->in.suppliers; }

static inline int *busy_at(const Search *x, int table, int person) {
    return x->busy + dinner_of(x, table) * x->people + person;
}

static inline int pair_of(const Search *x, int one, int other) {
    return one > other ? one * x->in.suppliers + other : other * x->in.suppliers + one;
}

/* Whether the pair is a customer and a supplier, and not two suppliers. */
static inline int must_meet(const Search *x, int pair) {
    return pair >= x->in.suppliers * x->in.suppliers;
}

/* How many of a table's first seats hold company that counts: two customers never do. */
static inline int places_that_count(const Search *x, int person) {
    return is_supplier(x, person) ? x->width : x->in.sigma;
}

static inline int sits_at(const Search *x, int table, int person) {
    const int *seats = seats_at(x, table);
    for (int place = 0; place < x->width; place++)
        if (seats[place] == person) return person != EMPTY;
    return 0;
}

/* Counting. Each of these returns the change in cost. */

static inline int book_evening(Search *x, int table, int person) {
    int *busy = busy_at(x, table, person);
    *busy += 1;
    return *busy > 1;
}

static inline int free_evening(Search *x, int table, int person) {
    int *busy = busy_at(x, table, person);
    *busy -= 1;
    return -(*busy > 0);
}

/* The person must not be in the table's seats yet. */
static inline int join(Search *x, int table, int person) {
    if (person == EMPTY) return 0;
    const int *seats = seats_at(x, table);
    int change = book_evening(x, table, person);
    for (int place = places_that_count(x, person) - 1; place >= 0; place--) {
        if (seats[place] == EMPTY || seats[place] == person) continue;
        int pair = pair_of(x, person, seats[place]), before = x->together[pair];
        change += before ? 1 : -must_meet(x, pair);
        x->together[pair] = before + 1;
    }
    return change;
}

/* The person must have left the table's seats. */
static inline int part(Search *x, int table, int person) {
    if (person == EMPTY) return 0;
    const int *seats = seats_at(x, table);
    int change = free_evening(x, table, person);
    for (int place = places_that_count(x, person) - 1; place >= 0; place--) {
        if (seats[place] == EMPTY || seats[place] == person) continue;
        int pair = pair_of(x, person, seats[place]), after = x->together[pair] - 1;
        change += after ? -1 : must_meet(x, pair);
        x->together[pair] = after;
    }
    return change;
}

static inline int put(Search *x, int seat, int person) {
    int table = table_of(x, seat), leaving = x->in.seats[seat];
    x->in.seats[seat] = EMPTY;
    int change = part(x, table, leaving);
    change += join(x, table, person);
    x->in.seats[seat] = person;
    return change;
}

/* For a person whose whole table moves, so that the company stays the same. */
static inline int redate(Search *x, int person, int from_table, int to_table) {
    if (person == EMPTY) return 0;
    int change = free_evening(x, from_table, person);
    return change + book_evening(x, to_table, person);
}

/* Making a move: it changes the cost, and lists the conflicts that it may have caused. */

static void list_evening(Search *x, int table, int person) {
    if (person == EMPTY) return;
    const int *busy = busy_at(x, table, person);
    if (*busy > 1) worklist_add(&x->worklist, first_clash(x) + (int)(busy - x->busy));
}

/* After the person has joined or left the table. */
static void list_company(Search *x, int table, int person) {
    if (person == EMPTY) return;
    list_evening(x, table, person);
    const int *seats = seats_at(x, table);
    for (int place = places_that_count(x, person) - 1; place >= 0; place--) {
        if (seats[place] == EMPTY || seats[place] == person) continue;
        int pair = pair_of(x, person, seats[place]);
        if (x->together[pair] != 1) worklist_add(&x->worklist, pair);
    }
}

static void replace(Search *x, int seat, int person) {
    int leaving = x->in.seats[seat];
    x->cost += put(x, seat, EMPTY);
    list_company(x, table_of(x, seat), leaving);
    x->cost += put(x, seat, person);
    list_company(x, table_of(x, seat), person);
}

static void swap_seats(Search *x, int one, int other) {
    int first = x->in.seats[one], second = x->in.seats[other];
    replace(x, one, second);
    replace(x, other, first);
}

static void swap_tables(Search *x, int one, int other) {
    int *here = seats_at(x, one), *there = seats_at(x, other);
    for (int place = 0; place < x->width; place++) {
        int going = here[place], coming = there[place];
        x->cost += redate(x, going, one, other);
        list_evening(x, other, going);
        x->cost += redate(x, coming, other, one);
        list_evening(x, one, coming);
        here[place] = coming;
        there[place] = going;
    }
}

static void open_table(Search *x, int table, int pair) {
    replace(x, table * x->width, pair % x->in.suppliers);
    replace(x, table * x->width + x->in.sigma, pair / x->in.suppliers);
}

/* Offering a move: it is tried on the counts, and taken back. */

static void offer_replacement(Search *x, int seat, int person) {
    int before = x->in.seats[seat];
    if (person == before || sits_at(x, table_of(x, seat), person)) return;
    int change = put(x, seat, person);
    put(x, seat, before);
    offer(&x->bath, change, (Move){REPLACE, seat, person});
}

static void offer_seat_swap(Search *x, int one, int other) {
    int first = x->in.seats[one], second = x->in.seats[other];
    if (first == second) return;
    if (sits_at(x, table_of(x, one), second) || sits_at(x, table_of(x, other), first)) return;
    int change = put(x, one, second);
    change += put(x, other, first);
    put(x, one, first);
    put(x, other, second);
    offer(&x->bath, change, (Move){SWAP_SEATS, one, other});
}

static void offer_table_swap(Search *x, int one, int other) {
    const int *here = seats_at(x, one), *there = seats_at(x, other);
    int change = 0;
    for (int place = 0; place < x->width; place++) {
        change += redate(x, here[place], one, other);
        change += redate(x, there[place], other, one);
    }
    for (int place = 0; place < x->width; place++) {
        redate(x, here[place], other, one);
        redate(x, there[place], one, other);
    }
    offer(&x->bath, change, (Move){SWAP_TABLES, one, other});
}

static void offer_opening(Search *x, int table, int pair) {
    int supplier_seat = table * x->width, customer_seat = supplier_seat + x->in.sigma;
    int change = put(x, supplier_seat, pair % x->in.suppliers);
    change += put(x, customer_seat, pair / x->in.suppliers);
    put(x, supplier_seat, EMPTY);
    put(x, customer_seat, EMPTY);
    offer(&x->bath, change, (Move){OPEN_TABLE, table, pair});
}

/* Choosing the moves to offer. */

/* A role's people, and their places at a table. */
typedef struct {
    int first_person, people, first_place, places;
} Role;

static Role role(const Search *x, int of_suppliers) {
    if (of_suppliers) return (Role){0, x->in.suppliers, 0, x->in.sigma};
    return (Role){x->in.suppliers, x->in.customers, x->in.sigma, x->in.gamma};
}

static int is_unused(const Search *x, int table) {
    for (int place = 0; place < x->width; place++)
        if (seats_at(x, table)[place] != EMPTY) return 0;
    return 1;
}

/* Lists the person's seats in `found`, and returns their number. */
static int seats_of(const Search *x, int person, int *found) {
    int count = 0;
    for (int seat = 0; seat < x->seat_count; seat++)
        if (x->in.seats[seat] == person) found[count++] = seat;
    return count;
}

/* Every way to get somebody out of this seat. */
static void offer_exits(Search *x, int seat) {
    int table = table_of(x, seat), tables = x->in.tables * x->in.dinners;
    Role own = role(x, seat % x->width < x->in.sigma);
    offer_replacement(x, seat, EMPTY);

    int people_tried = own.people < WINDOW ? own.people : WINDOW;
    int start = random_below(&x->random, own.people);
    for (int n = 0; n < people_tried; n++)
        offer_replacement(x, seat, own.first_person + (start + n) % own.people);

    int tables_tried = tables * own.places < WINDOW ? tables : WINDOW / own.places + 1;
    start = random_below(&x->random, tables);
    for (int n = 0; n < tables_tried; n++) {
        int other = (start + n) % tables;
        if (other == table) continue;
        for (int place = 0; place < own.places; place++)
            offer_seat_swap(x, seat, other * x->width + own.first_place + place);
        if (x->in.tables > 1 && dinner_of(x, other) != dinner_of(x, table))
            offer_table_swap(x, table, other);
    }
}

/* Every way to bring `guest` to a table of `host`, from home or from another table. */
static void offer_visits(Search *x, int guest, int host) {
    int *guest_seats = x->scratch, guest_count = seats_of(x, guest, guest_seats);
    int *host_seats = guest_seats + guest_count, host_count = seats_of(x, host, host_seats);
    Role own = role(x, is_supplier(x, guest));
    int start = random_below(&x->random, host_count);
    for (int h = 0; h < host_count; h++) {
        int table = table_of(x, host_seats[(start + h) % host_count]);
        for (int place = 0; place < own.places && x->bath.count < MOST_MOVES; place++) {
            int seat = table * x->width + own.first_place + place;
            offer_replacement(x, seat, guest);
            for (int g = 0; g < guest_count; g++) offer_seat_swap(x, seat, guest_seats[g]);
        }
    }
}

static void offer_meetings(Search *x, int pair) {
    int both[2] = {pair % x->in.suppliers, pair / x->in.suppliers};
    int guest = random_below(&x->random, 2);
    for (int table = 0; table < x->in.tables * x->in.dinners; table++)
        if (is_unused(x, table)) offer_opening(x, table, pair);
    offer_visits(x, both[guest], both[!guest]);
}

static int random_seat_at_dinner(Search *x, int person, int dinner) {
    int *seats = x->scratch, count = seats_of(x, person, seats), kept = 0;
    for (int n = 0; n < count; n++)
        if (dinner_of(x, table_of(x, seats[n])) == dinner) seats[kept++] = seats[n];
    return seats[random_below(&x->random, kept)];
}

static int random_seat_beside(Search *x, int person, int company) {
    int *seats = x->scratch, count = seats_of(x, person, seats), kept = 0;
    for (int n = 0; n < count; n++)
        if (sits_at(x, table_of(x, seats[n]), company)) seats[kept++] = seats[n];
    return seats[random_below(&x->random, kept)];
}

static int in_conflict(const Search *x, int item) {
    if (item >= first_clash(x)) return x->busy[item - first_clash(x)] > 1;
    return x->together[item] > 1 || (x->together[item] == 0 && must_meet(x, item));
}

static void offer_repairs(Search *x, int item) {
    int clash = item - first_clash(x);
    if (clash >= 0) {
        offer_exits(x, random_seat_at_dinner(x, clash % x->people, clash / x->people));
    } else if (x->together[item] > 1) {
        int both[2] = {item % x->in.suppliers, item / x->in.suppliers};
        int leaver = random_below(&x->random, 2);
        offer_exits(x, random_seat_beside(x, both[leaver], both[!leaver]));
    } else {
        offer_meetings(x, item);
    }
}

static void offer_repairs_of_a_conflict(Search *x) {
    while (x->worklist.count) {
        int position = random_below(&x->random, x->worklist.count);
        if (in_conflict(x, x->worklist.items[position])) {
            offer_repairs(x, x->worklist.items[position]);
            return;
        }
        worklist_remove(&x->worklist, position);
    }
}

static void step(Search *x) {
    bath_clear(&x->bath);
    offer(&x->bath, 0, (Move){STAY, 0, 0});
    if (random_below(&x->random, 1000) < WANDER)
        offer_exits(x, random_below(&x->random, x->seat_count));
    else
        offer_repairs_of_a_conflict(x);
    Move move = draw(&x->bath, &x->random);
    if (move.kind == REPLACE) replace(x, move.target, move.other);
    if (move.kind == SWAP_SEATS) swap_seats(x, move.target, move.other);
    if (move.kind == SWAP_TABLES) swap_tables(x, move.target, move.other);
    if (move.kind == OPEN_TABLE) open_table(x, move.target, move.other);
}

/* As repair_groups. */
EXPORT int repair_people(const Room *room, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *room, .random = seed}, *x = &search;
    int s = room->suppliers, lowest = OUT_OF_MEMORY;
    x->people = s + room->customers;
    x->width = room->sigma + room->gamma;
    x->seat_count = room->dinners * room->tables * x->width;
    x->together = calloc(first_clash(x), sizeof(int));
    x->busy = calloc((size_t)room->dinners * x->people, sizeof(int));
    x->scratch = malloc(x->seat_count * sizeof(int));
    size_t items = first_clash(x) + (size_t)room->dinners * x->people;
    if (worklist_init(&x->worklist, items) && x->together && x->busy && x->scratch) {
        bath_init(&x->bath, temperature);
        x->cost = s * room->customers;
        for (int pair = s * s; pair < first_clash(x); pair++) worklist_add(&x->worklist, pair);
        for (int seat = 0; seat < x->seat_count; seat++) {
            x->scratch[seat] = room->seats[seat];
            room->seats[seat] = EMPTY;
        }
        for (int seat = 0; seat < x->seat_count; seat++) replace(x, seat, x->scratch[seat]);
        int64_t taken = 0;
        for (lowest = x->cost; lowest && taken < *steps; taken++) {
            step(x);
            if (x->cost < lowest) lowest = x->cost;
        }
        *steps = taken;
    }
    worklist_free(&x->worklist);
    free(x->together);
    free(x->busy);
    free(x->scratch);
    return lowest;
}

DESCRIBE(repair_people, Room, FIELD(suppliers), FIELD(customers), FIELD(sigma), FIELD(gamma),
         FIELD(tables), FIELD(dinners), FIELD(seats))
