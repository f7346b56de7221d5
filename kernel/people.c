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
    Suspects suspects; /* of person * suppliers + supplier, then of the entries of `busy` */
    Bath bath;
} Search;

enum { STAY, REPLACE, SWAP_SEATS, SWAP_TABLES, OPEN_TABLE };

/* In 1,000 steps, how many move somebody who is in no conflict. */
#define WANDER 100
/* A step looks at no more than this many partners for a swap. */
#define WINDOW 160

static inline int *busy_at(Search *x, int table, int person) {
    return x->busy + table / x->in.tables * x->people + person;
}

static inline int first_clash(const Search *x) { return x->people * x->in.suppliers; }

/* Counts the person in (+1) or out (-1) at an empty seat's table; returns the change in cost. */
static inline int count(Search *x, int table, int person, int sign, int for_real) {
    if (person == EMPTY) return 0;
    const int *seats = x->in.seats + table * x->width, s = x->in.suppliers;
    int *busy = busy_at(x, table, person);
    int change = sign > 0 ? (*busy)++ > 0 : -(--*busy > 0);
    if (for_real && *busy > 1) suspect(&x->suspects, first_clash(x) + (int)(busy - x->busy));
    for (int place = person < s ? x->width : x->in.sigma; place--;) {
        int other = seats[place];
        if (other == EMPTY || other == person) continue;
        int pair = person > other ? person * s + other : other * s + person;
        int others = sign > 0 ? x->together[pair]++ : --x->together[pair];
        change += sign * (others ? 1 : -(pair >= s * s));
        if (for_real && x->together[pair] != 1) suspect(&x->suspects, pair);
    }
    return change;
}

static inline int put(Search *x, int seat, int person, int for_real) {
    int table = seat / x->width, leaving = x->in.seats[seat];
    x->in.seats[seat] = EMPTY;
    int change = count(x, table, leaving, -1, for_real) + count(x, table, person, +1, for_real);
    x->in.seats[seat] = person;
    return change;
}

static inline int sits_at(const Search *x, int table, int person) {
    const int *seats = x->in.seats + table * x->width;
    for (int place = 0; place < x->width; place++)
        if (seats[place] == person) return person != EMPTY;
    return 0;
}

static inline int swap_seats(Search *x, int one, int other, int for_real) {
    int first = x->in.seats[one], second = x->in.seats[other];
    int change = put(x, one, second, for_real);
    return change + put(x, other, first, for_real);
}

/* Only the dates change, so only `busy` does. */
static int swap_tables(Search *x, int one, int other, int for_real) {
    int *here = x->in.seats + one * x->width, *there = x->in.seats + other * x->width, change = 0;
    for (int place = 0; place < x->width; place++) {
        int pair[2] = {here[place], there[place]}, from[2] = {one, other};
        for (int side = 0; side < 2; side++) {
            if (pair[side] == EMPTY) continue;
            int *busy = busy_at(x, from[!side], pair[side]);
            change -= --*busy_at(x, from[side], pair[side]) > 0;
            change += (*busy)++ > 0;
            if (for_real && *busy > 1) suspect(&x->suspects, first_clash(x) + (int)(busy - x->busy));
        }
        here[place] = pair[1], there[place] = pair[0];
    }
    return change;
}

static int open_table(Search *x, int table, int pair, int for_real) {
    int seat = table * x->width, s = x->in.suppliers;
    int change = put(x, seat, pair == EMPTY ? EMPTY : pair % s, for_real);
    return change + put(x, seat + x->in.sigma, pair == EMPTY ? EMPTY : pair / s, for_real);
}

static void offer_replacement(Search *x, int seat, int person) {
    int before = x->in.seats[seat];
    if (person == before || sits_at(x, seat / x->width, person)) return;
    offer(&x->bath, put(x, seat, person, 0), (Move){REPLACE, seat, person});
    put(x, seat, before, 0);
}

static void offer_swap(Search *x, int one, int other) {
    int first = x->in.seats[one], second = x->in.seats[other];
    if (first == second || sits_at(x, one / x->width, second) || sits_at(x, other / x->width, first))
        return;
    offer(&x->bath, swap_seats(x, one, other, 0), (Move){SWAP_SEATS, one, other});
    swap_seats(x, one, other, 0);
}

static int seats_of(const Search *x, int person, int *found) {
    int number = 0;
    for (int seat = 0; seat < x->seat_count; seat++)
        if (x->in.seats[seat] == person) found[number++] = seat;
    return number;
}

/* Every way to get somebody out of this seat. */
static void offer_exits(Search *x, int seat) {
    int table = seat / x->width, tables = x->in.tables * x->in.dinners;
    int supplier = seat % x->width < x->in.sigma;
    int first = supplier ? 0 : x->in.sigma, places = supplier ? x->in.sigma : x->in.gamma;
    int lowest = supplier ? 0 : x->in.suppliers, kind = supplier ? x->in.suppliers : x->in.customers;
    offer_replacement(x, seat, EMPTY);
    for (int left = kind < WINDOW ? kind : WINDOW, n = random_below(&x->random, kind); left--; n++)
        offer_replacement(x, seat, lowest + n % kind);
    int other = random_below(&x->random, tables);
    for (int left = tables * places < WINDOW ? tables : WINDOW / places + 1; left--; other++) {
        if ((other %= tables) == table) continue;
        for (int place = first; place < first + places; place++)
            offer_swap(x, seat, other * x->width + place);
        if (x->in.tables > 1 && other / x->in.tables != table / x->in.tables) {
            offer(&x->bath, swap_tables(x, table, other, 0), (Move){SWAP_TABLES, table, other});
            swap_tables(x, table, other, 0);
        }
    }
}

/* Every way to bring `guest` to a table of `host`, from home or from another table. */
static void offer_visits(Search *x, int guest, int host) {
    int *own = x->scratch, own_count = seats_of(x, guest, own);
    int *hosts = own + own_count, host_count = seats_of(x, host, hosts);
    int supplier = guest < x->in.suppliers, places = supplier ? x->in.sigma : x->in.gamma;
    for (int h = 0, start = random_below(&x->random, host_count); h < host_count; h++) {
        int table = hosts[(start + h) % host_count] / x->width;
        for (int place = 0; place < places && x->bath.count < MOST_MOVES; place++) {
            int seat = table * x->width + (supplier ? 0 : x->in.sigma) + place;
            offer_replacement(x, seat, guest);
            for (int o = 0; o < own_count; o++) offer_swap(x, seat, own[o]);
        }
    }
}

static void offer_meetings(Search *x, int pair) {
    int both[2] = {pair % x->in.suppliers, pair / x->in.suppliers};
    int guest = random_below(&x->random, 2);
    for (int table = 0; table < x->in.tables * x->in.dinners; table++) {
        int taken = 0;
        for (int place = 0; place < x->width; place++)
            taken |= x->in.seats[table * x->width + place] != EMPTY;
        if (taken) continue;
        offer(&x->bath, open_table(x, table, pair, 0), (Move){OPEN_TABLE, table, pair});
        open_table(x, table, EMPTY, 0);
    }
    offer_visits(x, both[guest], both[!guest]);
}

/* One of the person's seats: next to `company`, or with no company given, at this dinner. */
static int guilty_seat(Search *x, int person, int company, int dinner) {
    int *seats = x->scratch, guilty = 0;
    for (int n = 0, number = seats_of(x, person, seats); n < number; n++) {
        int table = seats[n] / x->width;
        if (company == EMPTY ? table / x->in.tables == dinner : sits_at(x, table, company))
            seats[guilty++] = seats[n];
    }
    return seats[random_below(&x->random, guilty)];
}

static int offer_repairs(Search *x, int item) {
    int s = x->in.suppliers, clash = item - first_clash(x);
    if (clash >= 0) {
        if (x->busy[clash] < 2) return 0;
        offer_exits(x, guilty_seat(x, clash % x->people, EMPTY, clash / x->people));
    } else if (x->together[item] > 1) {
        int both[2] = {item % s, item / s}, side = random_below(&x->random, 2);
        offer_exits(x, guilty_seat(x, both[side], both[!side], 0));
    } else if (x->together[item] == 0 && item >= s * s) {
        offer_meetings(x, item);
    } else {
        return 0;
    }
    return 1;
}

static void step(Search *x) {
    bath_clear(&x->bath);
    offer(&x->bath, 0, (Move){STAY, 0, 0});
    if (random_below(&x->random, 1000) < WANDER)
        offer_exits(x, random_below(&x->random, x->seat_count));
    else
        while (x->suspects.count) {
            int position = random_below(&x->random, x->suspects.count);
            if (offer_repairs(x, x->suspects.items[position])) break;
            acquit(&x->suspects, position);
        }
    Move move = draw(&x->bath, &x->random);
    if (move.kind == REPLACE) x->cost += put(x, move.target, move.other, 1);
    if (move.kind == SWAP_SEATS) x->cost += swap_seats(x, move.target, move.other, 1);
    if (move.kind == SWAP_TABLES) x->cost += swap_tables(x, move.target, move.other, 1);
    if (move.kind == OPEN_TABLE) x->cost += open_table(x, move.target, move.other, 1);
}

/* As repair_groups. */
int repair_people(const Room *room, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *room, .random = seed}, *x = &search;
    int s = room->suppliers, lowest = OUT_OF_MEMORY;
    x->people = s + room->customers;
    x->width = room->sigma + room->gamma;
    x->seat_count = room->dinners * room->tables * x->width;
    x->together = calloc(first_clash(x), sizeof(int));
    x->busy = calloc((size_t)room->dinners * x->people, sizeof(int));
    x->scratch = malloc(x->seat_count * sizeof(int));
    size_t items = first_clash(x) + (size_t)room->dinners * x->people;
    if (suspects_init(&x->suspects, items) && x->together && x->busy && x->scratch) {
        bath_init(&x->bath, temperature);
        x->cost = s * room->customers;
        for (int pair = s * s; pair < first_clash(x); pair++) suspect(&x->suspects, pair);
        for (int seat = 0; seat < x->seat_count; seat++) {
            x->scratch[seat] = room->seats[seat];
            room->seats[seat] = EMPTY;
        }
        for (int seat = 0; seat < x->seat_count; seat++) x->cost += put(x, seat, x->scratch[seat], 1);
        int64_t taken = 0;
        for (lowest = x->cost; lowest && taken < *steps; taken++) {
            step(x);
            if (x->cost < lowest) lowest = x->cost;
        }
        *steps = taken;
    }
    suspects_free(&x->suspects);
    free(x->together);
    free(x->busy);
    free(x->scratch);
    return lowest;
}
