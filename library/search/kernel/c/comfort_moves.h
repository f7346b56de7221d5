/* The moves of the comfort pass. None changes which suppliers a customer meets.
 * Each lists its edits and returns true, or gives up. The caller checks the limits. */
#ifndef BDP_COMFORT_MOVES_H
#define BDP_COMFORT_MOVES_H

#include "comfort.h"

#define LONGEST_TRADE 12

static inline int below(Seating *s, int limit) { return random_below(&s->random, limit); }

static inline int any_party(Seating *s, int role) {
    int suppliers = s->event.supplier_parties, all = s->event.parties;
    return role == SUPPLIER ? below(s, suppliers) : all - 1 - below(s, all - suppliers);
}

static inline int any_dinner(Seating *s) {
    return s->event.held + below(s, s->event.dinners - s->event.held);
}

/* Near ones are the likelier. NONE if the draw falls outside the plan. */
static inline int other_dinner(Seating *s, int dinner) {
    int reach = s->event.dinners - s->event.held - 1;
    while (reach > 2 && below(s, 4)) reach /= 2;
    int other = dinner + (below(s, 2) ? 1 : -1) * (1 + below(s, reach));
    return other < s->event.held || other >= s->event.dinners ? NONE : other;
}

/* One of the party's dinners, and often an end of its stay. */
static inline int dinner_of(Seating *s, int party) {
    int dinner = any_dinner(s);
    if (below(s, 2))
        dinner = below(s, 2) ? s->first[party] : s->last[party];
    else if (SEAT(s, party, dinner) == NONE)
        dinner = neighbour(s, party, dinner, below(s, 2) * 2 - 1);
    return dinner < s->event.held ? NONE : dinner;
}

static inline void edit(Seating *s, int party, int dinner, int from, int to) {
    s->edits[s->edit_count++] = (Edit){party, dinner, from, to};
}

static inline int is_used(const Seating *s, int dinner, int table) {
    const int *loads = s->load + SIDE(s, dinner, table, SUPPLIER);
    return loads[SUPPLIER] + loads[CUSTOMER] > 0;
}

static inline void move_table(Seating *s, int dinner, int table, int to_dinner, int to_table) {
    for (int role = 0; role < 2; role++) EACH_AT(s, party, dinner, table, role) {
        if (dinner != to_dinner) edit(s, party, dinner, table, NONE);
        edit(s, party, to_dinner, dinner == to_dinner ? table : NONE, to_table);
    }
}

/* A Kempe chain between two dinners. Its places are numbered 2 * table + (0 or 1). */
typedef struct {
    int dinner[2], length, followed, moving[2], keeps_numbers;
} Chain;

static inline void link_place(Seating *s, Chain *chain, int which, int table) {
    int place = 2 * table + which;
    if (table == NONE || s->marks[place] == s->stamp || !is_used(s, chain->dinner[which], table))
        return;
    s->marks[place] = s->stamp;
    s->queue[chain->length++] = place;
    chain->moving[which]++;
}

static void follow(Seating *s, Chain *chain) {
    while (chain->followed < chain->length) {
        int place = s->queue[chain->followed++], which = place & 1, table = place / 2;
        if (chain->keeps_numbers) link_place(s, chain, !which, table);
        for (int role = 0; role < 2; role++) EACH_AT(s, party, chain->dinner[which], table, role) {
            link_place(s, chain, !which, SEAT(s, party, chain->dinner[!which]));
            s->work++;
        }
    }
}

static inline int is_vacant(const Seating *s, const Chain *chain, int which, int table) {
    if (table >= s->event.tables) return 0; /* a held dinner may have used any */
    int mark = s->marks[2 * table + which];
    return mark == s->stamp || (mark != -s->stamp && !is_used(s, chain->dinner[which], table));
}

/* Where its keepers sit just before or after, or its own number, or any. */
static int vacant_table(Seating *s, const Chain *chain, int place) {
    int to = !(place & 1), own = place / 2, step = below(s, 2) * 2 - 1;
    int keeper = s->head[SIDE(s, chain->dinner[!to], own, s->event.keepers)];
    for (int tried = 0; keeper != NONE && tried < 2; tried++, step = -step) {
        int near = neighbour(s, keeper, chain->dinner[to], step);
        if (near != NONE && is_vacant(s, chain, to, SEAT(s, keeper, near)))
            return SEAT(s, keeper, near);
    }
    for (int tried = 0; tried < s->event.tables; tried++, s->work++)
        if (is_vacant(s, chain, to, (own + tried) % s->event.tables))
            return (own + tried) % s->event.tables;
    return NONE;
}

/* A table goes to another dinner, and whatever is in its way comes back. */
static int exchange_tables(Seating *s) {
    int party = below(s, s->event.parties), from = dinner_of(s, party);
    int to = from == NONE ? NONE : other_dinner(s, from);
    if (to == NONE) return 0;
    Chain chain = {{from, to}, 0, 0, {0, 0}, below(s, 2)};
    link_place(s, &chain, 0, SEAT(s, party, from));
    follow(s, &chain);
    for (int tried = 0; !chain.keeps_numbers && tried < 3; tried++) {
        int surplus = chain.moving[0] - chain.moving[1];
        if (!surplus || !below(s, 4)) break;
        link_place(s, &chain, surplus > 0, below(s, s->event.tables));
        follow(s, &chain);
    }
    for (int i = 0; i < chain.length; i++) {
        int place = s->queue[i], which = place & 1;
        int table = chain.keeps_numbers ? place / 2 : vacant_table(s, &chain, place);
        if (table == NONE) return 0;
        s->marks[2 * table + !which] = -s->stamp;
        move_table(s, chain.dinner[which], place / 2, chain.dinner[!which], table);
    }
    return 1;
}

/* A run of dinners is reversed, or its first goes to its other end. */
static int reorder_dinners(Seating *s) {
    int start = any_dinner(s), end = other_dinner(s, start), reverses = below(s, 2);
    if (end == NONE) return 0;
    int step = end > start ? 1 : -1;
    for (int party = 0; party < s->event.parties; party++)
        for (int dinner = start; dinner != end + step; dinner += step, s->work++) {
            int source = reverses ? start + end - dinner : dinner == end ? start : dinner + step;
            if (SEAT(s, party, source) != SEAT(s, party, dinner))
                edit(s, party, dinner, SEAT(s, party, dinner), SEAT(s, party, source));
        }
    return 1;
}

/* Two tables swap numbers, from a keeper's change of table for some dinners on. */
static int renumber_tables(Seating *s) {
    const Event *e = &s->event;
    int party = any_party(s, e->keepers);
    int dinner = dinner_of(s, party), step = below(s, 2) * 2 - 1;
    int near = dinner == NONE ? NONE : neighbour(s, party, dinner, -step);
    if (near == NONE) return 0;
    int one = SEAT(s, party, dinner), other = SEAT(s, party, near);
    if (one == other && !below(s, 4)) other = below(s, e->tables);
    if (one == other || other >= e->tables) return 0;
    int length = below(s, 2) ? 1 : 1 + below(s, below(s, 2) ? 4 : 2 * e->dinners);
    for (; length-- && dinner >= e->held && dinner < e->dinners; dinner += step, s->work++) {
        move_table(s, dinner, one, dinner, other);
        move_table(s, dinner, other, dinner, one);
    }
    return 1;
}

static inline int meeting(Seating *s, int party, int other) {
    int start = s->first[party] > s->event.held ? s->first[party] : s->event.held;
    s->work += (s->last[party] - s->first[party]) / 8 + 1;
    for (int dinner = start; dinner <= s->last[party]; dinner++)
        if (SEAT(s, party, dinner) == SEAT(s, other, dinner) && SEAT(s, party, dinner) != NONE)
            return dinner;
    return NONE;
}

/* Two parties of one role swap seats, at just enough dinners for each to meet the same people. */
static int trade_seats(Seating *s) {
    const Event *e = &s->event;
    int one = below(s, e->parties), role = role_of(s, one), length = 1;
    int two[2] = {one, any_party(s, role)};
    if ((s->queue[0] = dinner_of(s, one)) == NONE) return 0;
    s->marks[s->queue[0]] = s->stamp;
    for (int i = 0; i < length; i++) {
        int dinner = s->queue[i];
        if (length > LONGEST_TRADE || SEAT(s, one, dinner) == SEAT(s, two[1], dinner)) return 0;
        for (int which = 0; which < 2; which++) {
            int table = SEAT(s, two[which], dinner);
            edit(s, two[which], dinner, table, SEAT(s, two[!which], dinner));
            if (table != NONE) EACH_AT(s, met, dinner, table, !role) {
                int also = meeting(s, two[!which], met);
                if (also == NONE) return 0;
                if (s->marks[also] != s->stamp) s->queue[length++] = also;
                s->marks[also] = s->stamp;
            }
        }
    }
    return 1;
}

/* The table at dinner `to` with just the people whom the party meets at dinner `from`. */
static inline int same_hosts(Seating *s, int party, int from, int to) {
    int role = !role_of(s, party), side = SIDE(s, from, SEAT(s, party, from), role);
    int table = s->head[side] == NONE ? NONE : SEAT(s, s->head[side], to);
    if (table == NONE || s->load[SIDE(s, to, table, role)] != s->load[side]) return NONE;
    EACH_AT(s, met, from, SEAT(s, party, from), role) if (SEAT(s, met, to) != table) return NONE;
    return table;
}

static inline int somebody_at(Seating *s, int dinner, int table, int role) {
    int chosen = NONE, seen = 0;
    EACH_AT(s, party, dinner, table, role)
        if (s->marks[party] != s->stamp && !below(s, ++seen)) chosen = party;
    s->work += seen;
    return chosen;
}

/* A party takes two of its evenings in the other order. Somebody whom it joins does so too, and so
 * on, until the seat that it left is filled. */
static int swap_evenings(Seating *s) {
    int party = below(s, s->event.parties), role = role_of(s, party), a = dinner_of(s, party);
    int b = a == NONE ? NONE : other_dinner(s, a);
    if (b == NONE) return 0;
    int left = SEAT(s, party, b);
    while (party != NONE) {
        int at_a = SEAT(s, party, a), at_b = SEAT(s, party, b);
        int to_a = at_b == NONE ? NONE : same_hosts(s, party, b, a);
        int to_b = at_a == NONE ? NONE : same_hosts(s, party, a, b);
        if ((to_a == NONE) != (at_b == NONE) || (to_b == NONE) != (at_a == NONE)) return 0;
        edit(s, party, a, at_a, to_a);
        edit(s, party, b, at_b, to_b);
        s->marks[party] = s->stamp;
        if (to_b == NONE || to_b == left) break;
        int load = s->load[SIDE(s, b, to_b, role)] + s->event.size[party];
        if (load <= s->event.room[ROOM * to_b + role] && below(s, 2)) break;
        party = somebody_at(s, b, to_b, role);
    }
    return 1;
}

#endif
