/* Annealing for one role at equal tables, where every two are to meet. The cost is the pairs who
 * do not. A finite group, which may be trivial, leaves the plan unchanged.
 *
 * One base dinner stands for each orbit of dinners, and one base table for each orbit of its
 * tables. An orbit of pairs has met as soon as one of them shares a base table. A guest comes to a
 * base table with their images under the elements that fix it: together they are a party.
 */
#include "common.h"

typedef struct {
    int people, seats, tables, dinners; /* base tables, and base dinners */
    int order;                          /* at most 64; element 0 is the identity */
    int good_enough;                    /* a cost that ends the search */
    const int *image;                   /* [person][element] */
    const int *inverse;                 /* [element] */
    const int *first_table;             /* [dinner], and then `tables` */
    const uint64_t *fixes_dinner, *fixes_table; /* subgroups, with a bit for each element */
    int *size;                          /* [table]: the start, and afterwards the end */
    int *guests;                        /* [table][seat]: the same */
    int *best_size, *best_guests;       /* the same, at the lowest cost that this call saw */
} Mixing;

typedef struct {
    int shared, pairs; /* at how many base tables; the length of the orbit */
} PairOrbit;

typedef struct {
    int table, size, guests[64];
} Party;

typedef struct {
    Mixing in;
    int *orbit_of;          /* [person][person] */
    PairOrbit *orbits;      /* the first is that of a person with themselves, and has no pairs */
    uint64_t *fixes_person; /* [person] */
    int cost;
    uint64_t random;
} Search;

static inline int image(const Search *x, int person, int element) {
    return x->in.image[person * x->in.order + element];
}

static inline int *guests_at(const Search *x, int table) {
    return x->in.guests + (size_t)table * x->in.seats;
}

static inline const int *orbits_of(const Search *x, int person) {
    return x->orbit_of + (size_t)person * x->in.people;
}

static inline void sit(Search *x, int table, int person) {
    int *guests = guests_at(x, table), size = x->in.size[table], gain = 0;
    const int *own = orbits_of(x, person);
    for (int seat = 0; seat < size; seat++) {
        PairOrbit *orbit = x->orbits + own[guests[seat]];
        gain += (orbit->shared++ == 0) * orbit->pairs;
    }
    guests[size] = person;
    x->in.size[table] = size + 1;
    x->cost -= gain;
}

static inline void stand(Search *x, int table, int person) {
    int *guests = guests_at(x, table), size = --x->in.size[table], loss = 0, place = size;
    const int *own = orbits_of(x, person);
    while (guests[place] != person) place--;
    guests[place] = guests[size];
    for (int seat = 0; seat < size; seat++) {
        PairOrbit *orbit = x->orbits + own[guests[seat]];
        loss += (--orbit->shared == 0) * orbit->pairs;
    }
    x->cost += loss;
}

static inline int random_guest(Search *x, int table) {
    return guests_at(x, table)[random_below(&x->random, x->in.size[table])];
}

static inline int random_table(Search *x, int dinner) {
    const int *first = x->in.first_table + dinner;
    return first[0] + random_below(&x->random, first[1] - first[0]);
}

/* With no symmetry, a move is priced without being made. */

/* How many at the table, `leaving` aside, the person meets exactly so often. */
static inline int count_met(const Search *x, int person, int table, int times, int leaving) {
    const int *guests = guests_at(x, table), *own = orbits_of(x, person);
    int count = 0;
    for (int seat = x->in.size[table]; seat--;)
        count += (x->orbits[own[guests[seat]]].shared == times) & (guests[seat] != leaving);
    return count;
}

/* One guest, most often one with a repeat, is offered a few other seats at the same dinner. */
static void plain_step(Search *x, int dinner, int home, double temperature) {
    int guest = random_guest(x, home), loss = count_met(x, guest, home, 1, guest);
    if (loss == x->in.size[home] - 1 && loss && random_below(&x->random, MIXING_FOCUS)) return;
    int table = random_table(x, dinner), size = x->in.size[table];
    if (table == home) return;
    int limit = (int)random_allowance(&x->random, temperature) - loss;
    limit += count_met(x, guest, table, 0, -1);
    int seats = size + (size < x->in.seats), seat = random_below(&x->random, seats);
    for (int left = seats; left--; seat = seat ? seat - 1 : seats - 1) {
        int other = seat < size ? guests_at(x, table)[seat] : -1, rise = 0;
        if (other >= 0) {
            rise = x->orbits[orbits_of(x, guest)[other]].shared == 0;
            rise += count_met(x, other, table, 1, other);
            if (rise - (x->in.size[home] - 1) > limit) continue;
            rise -= count_met(x, other, home, 0, guest);
        }
        if (rise > limit) continue;
        stand(x, home, guest);
        if (other >= 0) stand(x, table, other), sit(x, home, other);
        sit(x, table, guest);
        return;
    }
}

/* Returns false if some element would fix the person and the dinner, and yet move the table. */
static inline int form_party(const Search *x, Party *party, int dinner, int table, int person) {
    uint64_t fixing = x->in.fixes_table[table];
    party->table = table;
    party->size = 0;
    if (x->fixes_person[person] & x->in.fixes_dinner[dinner] & ~fixing) return 0;
    for (; fixing; fixing &= fixing - 1) {
        int guest = image(x, person, lowest_bit(fixing)), n = 0;
        while (n < party->size && party->guests[n] != guest) n++;
        if (n == party->size) party->guests[party->size++] = guest;
    }
    return 1;
}

static inline int is_in(const Party *party, int person) {
    for (int n = 0; n < party->size; n++)
        if (party->guests[n] == person) return 1;
    return 0;
}

static inline void exchange(Search *x, const Party *leaving, const Party *coming) {
    for (int p = 0; p < 2; p++)
        for (int n = 0; n < leaving[p].size; n++) stand(x, leaving[p].table, leaving[p].guests[n]);
    for (int p = 0; p < 2; p++)
        for (int n = 0; n < coming[p].size; n++) sit(x, coming[p].table, coming[p].guests[n]);
}

static inline int random_element(Search *x, uint64_t subgroup) {
    for (int skip = random_below(&x->random, count_bits(subgroup)); skip--;)
        subgroup &= subgroup - 1;
    return lowest_bit(subgroup);
}

/* A guest goes to an image of a base table, and whoever had that seat comes back. */
static void symmetric_step(Search *x, int dinner, int home, double temperature) {
    int guest = random_guest(x, home), table = random_table(x, dinner), size = x->in.size[table];
    int element = random_element(x, x->in.fixes_dinner[dinner]);
    int seat = random_below(&x->random, size + (size < x->in.seats));
    if (table == home && element == 0) return;
    Party leaving[2], coming[2];
    leaving[1].size = coming[0].size = 0;
    if (!form_party(x, coming + 1, dinner, table, image(x, guest, x->in.inverse[element]))) return;
    form_party(x, leaving, dinner, home, guest);
    int other = seat < size ? guests_at(x, table)[seat] : -1;
    if (other >= 0 && !is_in(leaving, other)) {
        if (!form_party(x, coming, dinner, home, image(x, other, element))) return;
        form_party(x, leaving + 1, dinner, table, other);
    }
    int at_home = coming[0].size - leaving[0].size, at_table = coming[1].size - leaving[1].size;
    if (table != home && (x->in.size[home] + at_home > x->in.seats || size + at_table > x->in.seats))
        return;
    if (table == home && at_home + at_table > 0) return;
    int before = x->cost;
    exchange(x, leaving, coming);
    if (x->cost > before && x->cost - before > random_allowance(&x->random, temperature))
        exchange(x, coming, leaving);
}

static void list_orbits(Search *x) {
    int people = x->in.people, count = 0;
    for (int one = 0; one < people; one++) {
        for (int element = 0; element < x->in.order; element++)
            x->fixes_person[one] |= (uint64_t)(image(x, one, element) == one) << element;
        for (int other = 0; other < one; other++) {
            if (orbits_of(x, one)[other]) continue;
            count++;
            for (int element = 0; element < x->in.order; element++) {
                size_t i = image(x, one, element), j = image(x, other, element);
                x->orbits[count].pairs += !x->orbit_of[i * people + j];
                x->orbit_of[i * people + j] = x->orbit_of[j * people + i] = count;
            }
        }
    }
    x->cost = people * (people - 1) / 2;
}

static int keep_as_best(const Search *x) {
    memcpy(x->in.best_size, x->in.size, x->in.tables * sizeof(int));
    memcpy(x->in.best_guests, x->in.guests, (size_t)x->in.tables * x->in.seats * sizeof(int));
    return x->cost;
}

static int anneal(Search *x, int64_t *steps, double temperature) {
    for (int table = 0; table < x->in.tables; table++) {
        int size = x->in.size[table];
        x->in.size[table] = 0;
        for (int seat = 0; seat < size; seat++) sit(x, table, guests_at(x, table)[seat]);
    }
    /* A large plan improves at most steps, so it is copied only now and then. */
    int lowest = keep_as_best(x), pause = x->in.tables * x->in.seats / 64;
    int64_t taken = 0, kept_at = 0;
    for (; x->cost > x->in.good_enough && taken < *steps; taken++) {
        int dinner = random_below(&x->random, x->in.dinners), home = random_table(x, dinner);
        if (x->in.size[home] == 0) continue;
        if (x->in.order == 1) plain_step(x, dinner, home, temperature);
        else symmetric_step(x, dinner, home, temperature);
        if (x->cost < lowest && taken >= kept_at + pause) lowest = keep_as_best(x), kept_at = taken;
    }
    *steps = taken;
    return x->cost < lowest ? keep_as_best(x) : lowest;
}

/* Returns the lowest cost that it kept. */
EXPORT int anneal_mixing(const Mixing *in, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *in, .random = seed}, *x = &search;
    size_t people = in->people;
    int lowest = OUT_OF_MEMORY;
    x->orbit_of = calloc(people * people, sizeof(int));
    x->orbits = calloc(1 + people * people / 2, sizeof(PairOrbit));
    x->fixes_person = calloc(people, sizeof(uint64_t));
    if (x->orbit_of && x->orbits && x->fixes_person) {
        list_orbits(x);
        lowest = anneal(x, steps, temperature);
    }
    free(x->orbit_of);
    free(x->orbits);
    free(x->fixes_person);
    return lowest;
}

DESCRIBE(anneal_mixing, Mixing, FIELD(people), FIELD(seats), FIELD(tables), FIELD(dinners),
         FIELD(order), FIELD(good_enough), FIELD(image), FIELD(inverse), FIELD(first_table),
         FIELD(fixes_dinner), FIELD(fixes_table), FIELD(size), FIELD(guests), FIELD(best_size),
         FIELD(best_guests))
