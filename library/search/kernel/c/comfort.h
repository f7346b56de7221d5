/* A seating, and its score, kept up to date as parties are lifted from tables and put at others. */
#ifndef BDP_COMFORT_H
#define BDP_COMFORT_H

#include "common.h"

#define NONE (-1)
enum { SUPPLIER, CUSTOMER };
/* Lower is better in each. Those up to CROWDING never rise. */
enum { FAULTS, UNMET, BREAKS, EMPTY_DINNERS, ALONE, CROWDING };
enum { DAYS = CROWDING + 1, CHANGES, SAME_COMPANY, EVENINGS_OFF, SCORES };
enum { CHAIRS = 2, LEAST_CHAIRS, ROOM }; /* after the limits of the two roles */
enum { OPEN, ABSENT, PINNED };           /* a pinned seat, or the lack of one, stays as it is */

/* A party is people of one role who move as one. Those of suppliers come first. */
typedef struct {
    int parties, supplier_parties, dinners, held, tables, keepers;
    int may_mix; /* else only whole tables move */
    int counts_breaks, days;
    int *day;    /* [dinner] */
    int *size;   /* [party] */
    int *seat;   /* [party][dinner]: a table, or NONE */
    int *evening; /* [party][dinner]: OPEN, ABSENT or PINNED */
    int *barred; /* [party][table] */
    int *room;   /* [table][ROOM] */
    int *most;   /* [party][party]: tables after the held dinners; its own on the diagonal */
    int64_t *score, *ceiling, *price; /* [SCORES] */
} Event;

typedef struct {
    int party, dinner, from, to;
} Edit;

typedef struct {
    Event event;
    int *head, *load;   /* [dinner][table][role]; held dinners are left out */
    int *next;          /* [party][dinner]: the next of that role at the table */
    int *first, *last;  /* [party]: its stay, or NONE */
    int *shared;        /* [party][party], the lower first */
    int *on_day;        /* [party][day]: its seats */
    int *present;       /* [dinner] */
    int *queue, *marks; /* scratch for the moves */
    int stamp;
    Edit *edits;
    int edit_count;
    int64_t score[SCORES], work;
    uint64_t random;
} Seating;

#define SEAT(s, party, dinner) (s)->event.seat[(party) * (s)->event.dinners + (dinner)]
#define NEXT(s, party, dinner) (s)->next[(party) * (s)->event.dinners + (dinner)]
#define SIDE(s, dinner, table, role) (((dinner) * (s)->event.tables + (table)) * 2 + (role))
#define EACH_AT(s, party, dinner, table, role)                             \
    for (int party = (s)->head[SIDE(s, dinner, table, role)]; party != NONE; \
         party = NEXT(s, party, dinner))

static inline int role_of(const Seating *s, int party) {
    return party >= s->event.supplier_parties;
}

/* The party's nearest dinner before (step -1) or after (step 1) this one. */
static inline int neighbour(Seating *s, int party, int dinner, int step) {
    int first = s->first[party], last = s->last[party];
    if (first == NONE || (step < 0 ? dinner <= first : dinner >= last)) return NONE;
    if (step < 0 ? dinner > last : dinner < first) return step < 0 ? last : first;
    int found = dinner + step;
    while (SEAT(s, party, found) == NONE) found += step;
    s->work += abs(found - dinner) / 16;
    return found;
}

/* In the three functions below, `sign` is 1 for a party that sits down and -1 as it leaves. */
static inline void count_stay(Seating *s, int party, int dinner, int table, int sign) {
    int size = sign * s->event.size[party];
    if (role_of(s, party) == s->event.keepers) {
        int before = neighbour(s, party, dinner, -1), after = neighbour(s, party, dinner, 1);
        int from = before == NONE ? NONE : SEAT(s, party, before);
        int to = after == NONE ? NONE : SEAT(s, party, after);
        s->score[CHANGES] += size * ((from != NONE && from != table) + (to != NONE && to != table) -
                                     (from != NONE && to != NONE && from != to));
    }
    int first = s->first[party], last = s->last[party];
    if (s->event.days > 1) {
        int *seats = &s->on_day[party * s->event.days + s->event.day[dinner]];
        s->score[DAYS] += size * (*seats == (sign < 0));
        *seats += sign;
    }
    if (s->event.counts_breaks && first != NONE && (sign > 0 || first != last)) {
        int joins_earlier = dinner > first && SEAT(s, party, dinner - 1) != NONE;
        int joins_later = dinner < last && SEAT(s, party, dinner + 1) != NONE;
        s->score[BREAKS] += size * (1 - joins_earlier - joins_later);
    }
    if (first == NONE || (sign < 0 && first == last)) {
        s->first[party] = s->last[party] = sign > 0 ? dinner : NONE;
        return;
    }
    if (dinner <= first) s->first[party] = sign > 0 ? dinner : neighbour(s, party, dinner, 1);
    if (dinner >= last) s->last[party] = sign > 0 ? dinner : neighbour(s, party, dinner, -1);
    int longer = (s->last[party] - s->first[party]) - (last - first);
    s->score[EVENINGS_OFF] += (int64_t)s->event.size[party] * (longer - sign);
}

/* A table of one role is a fault only where it could come about. */
static inline int faults_at(const Seating *s, const int *room, int role, int own, int facing) {
    int is_one_sided = s->event.may_mix && (own > 0) != (facing > 0);
    return (own > room[role]) + (own + facing > room[CHAIRS]) + is_one_sided;
}

static inline int empty_chairs(const int *room, int load) {
    return load && load < room[LEAST_CHAIRS] ? room[LEAST_CHAIRS] - load : 0;
}

static inline void count_load(Seating *s, int party, int dinner, int table, int sign) {
    int role = role_of(s, party), side = SIDE(s, dinner, table, role);
    int was = s->load[side], now = s->load[side] += sign * s->event.size[party];
    const int *room = s->event.room + ROOM * table;
    int facing = s->load[side ^ 1];
    s->score[FAULTS] += faults_at(s, room, role, now, facing) - faults_at(s, room, role, was, facing);
    s->score[UNMET] += empty_chairs(room, now + facing) - empty_chairs(room, was + facing);
    s->score[CROWDING] += (int64_t)now * now - (int64_t)was * was;
    if (role == CUSTOMER) s->score[ALONE] += (now == 1) - (was == 1);
    if (s->event.days > 1) return; /* a timetable's dinners are booked, used or not */
    s->score[EMPTY_DINNERS] -= !s->present[dinner];
    s->present[dinner] += sign;
    s->score[EMPTY_DINNERS] += !s->present[dinner];
}

/* The party is on the table's list, so that it is also counted with itself. */
static inline void count_company(Seating *s, int party, int dinner, int table, int sign) {
    const Event *e = &s->event;
    int role = role_of(s, party);
    EACH_AT(s, other, dinner, table, role) {
        int pair = party < other ? party * e->parties + other : other * e->parties + party;
        int before = sign > 0 ? s->shared[pair]++ : --s->shared[pair];
        s->score[FAULTS] += sign * (before >= e->most[pair]);
        if (role == CUSTOMER && other != party)
            s->score[SAME_COMPANY] += (int64_t)sign * before * e->size[party] * e->size[other];
        s->work += other != party;
    }
}

/* `mixes` is false when whole tables move, so that nobody's company changes. */
static inline void put(Seating *s, int party, int dinner, int table, int mixes) {
    if (table == NONE) return;
    int *head = &s->head[SIDE(s, dinner, table, role_of(s, party))];
    NEXT(s, party, dinner) = *head;
    *head = party;
    SEAT(s, party, dinner) = table;
    count_stay(s, party, dinner, table, 1);
    count_load(s, party, dinner, table, 1);
    if (mixes) count_company(s, party, dinner, table, 1);
    s->work += 4;
}

static inline void lift(Seating *s, int party, int dinner, int mixes) {
    int table = SEAT(s, party, dinner);
    if (table == NONE) return;
    if (mixes) count_company(s, party, dinner, table, -1);
    count_load(s, party, dinner, table, -1);
    count_stay(s, party, dinner, table, -1);
    SEAT(s, party, dinner) = NONE;
    int *link = &s->head[SIDE(s, dinner, table, role_of(s, party))];
    while (*link != party) link = &NEXT(s, *link, dinner);
    *link = NEXT(s, party, dinner);
    s->work += 4;
}

#endif
