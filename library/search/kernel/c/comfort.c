/* Annealing for comfort: the same meetings, in a more pleasant order and at steadier tables. */
#include "comfort_moves.h"

static const struct {
    int (*propose)(Seating *);
    int mixes, rarity; /* each gets work in proportion to 1 / rarity */
} MOVES[] = {
    {exchange_tables, 0, 1}, {reorder_dinners, 0, 6}, {renumber_tables, 0, 6},
    {trade_seats, 1, 4},     {swap_evenings, 1, 4},
};
#define KINDS ((int)(sizeof MOVES / sizeof *MOVES))
#define RARE 40

static int places_are_open(const Seating *s) {
    const Event *e = &s->event;
    for (const Edit *one = s->edits; one < s->edits + s->edit_count; one++) {
        int evening = e->evening[one->party * e->dinners + one->dinner];
        if (evening == PINNED) return 0;
        if (one->to != NONE && (evening == ABSENT || e->barred[one->party * e->tables + one->to]))
            return 0;
    }
    return 1;
}

static void apply(Seating *s, int mixes, int undoes) {
    const Edit *end = s->edits + s->edit_count;
    for (const Edit *one = s->edits; one < end; one++)
        if ((undoes ? one->to : one->from) != NONE) lift(s, one->party, one->dinner, mixes);
    for (const Edit *one = s->edits; one < end; one++)
        put(s, one->party, one->dinner, undoes ? one->from : one->to, mixes);
}

static int is_accepted(Seating *s, const int64_t *before, double temperature) {
    for (int goal = 0; goal <= CROWDING; goal++)
        if (s->score[goal] > before[goal]) return 0;
    if (s->score[DAYS] > before[DAYS] && s->score[DAYS] > s->event.ceiling[DAYS]) return 0;
    if (s->score[ALONE] < before[ALONE]) return 1;
    double rise = 0;
    for (int goal = DAYS; goal < SCORES; goal++) {
        int64_t change = s->score[goal] - before[goal];
        if (change > 0 && s->score[goal] > s->event.ceiling[goal]) return 0;
        rise += (double)(change * s->event.price[goal]);
    }
    if (s->score[CROWDING] < before[CROWDING] || rise <= 0) return 1;
    return rise < random_allowance(&s->random, temperature);
}

/* Returns whether the score changed. */
static int try_move(Seating *s, int kind, double temperature) {
    int64_t before[SCORES];
    s->edit_count = 0;
    s->stamp++;
    s->work += 12;
    if (!MOVES[kind].propose(s) || !places_are_open(s)) return 0;
    memcpy(before, s->score, sizeof before);
    apply(s, MOVES[kind].mixes, 0);
    if (is_accepted(s, before, temperature)) return memcmp(before, s->score, sizeof before) != 0;
    apply(s, MOVES[kind].mixes, 1);
    return 0;
}

static int anneal(Seating *s, int64_t work, double temperature) {
    int64_t spent[KINDS] = {0};
    int changed = 0, wants_company = s->event.price[SAME_COMPANY] > 0;
    for (s->work = 0; s->work < work;) {
        int kind = 0;
        for (int other = 1; other < KINDS; other++)
            if (spent[other] < spent[kind] && MOVES[other].mixes <= s->event.may_mix) kind = other;
        int64_t started = s->work;
        changed |= try_move(s, kind, temperature);
        int rarity = wants_company && !MOVES[kind].mixes ? RARE : MOVES[kind].rarity;
        spent[kind] += (s->work - started) * rarity;
    }
    return changed;
}

static void seat_everybody(Seating *s) {
    const Event *e = &s->event;
    s->score[EMPTY_DINNERS] = e->dinners - e->held;
    for (int side = 0; side < 2 * e->dinners * e->tables; side++) s->head[side] = NONE;
    for (int party = 0; party < e->parties; party++) {
        s->first[party] = s->last[party] = NONE;
        for (int dinner = 0; dinner < e->dinners; dinner++) {
            int table = SEAT(s, party, dinner);
            if (dinner >= e->held) put(s, party, dinner, table, 1);
            else if (table != NONE) count_stay(s, party, dinner, table, 1);
        }
    }
}

/* Changes `seat` in place and fills in `score`. Returns whether any move changed the score. */
EXPORT int improve_comfort(const Event *event, int64_t *work, double temperature, uint64_t seed) {
    size_t parties = event->parties, dinners = event->dinners, tables = event->tables;
    size_t scratch = parties + dinners + 2 * tables;
    Seating s = {.event = *event, .random = seed};
    int **arrays[] = {&s.head, &s.load, &s.next, &s.first, &s.last, &s.shared, &s.present,
                      &s.queue, &s.marks, &s.on_day};
    size_t sizes[] = {2 * dinners * tables, 2 * dinners * tables, parties * dinners, parties,
                      parties, parties * parties, dinners, scratch, scratch, parties * event->days};
    int count = sizeof sizes / sizeof *sizes, outcome = OUT_OF_MEMORY;
    int ready = (s.edits = malloc(parties * (dinners + 4) * sizeof(Edit))) != NULL;
    for (int i = 0; i < count; i++) ready &= (*arrays[i] = calloc(sizes[i], sizeof(int))) != NULL;
    if (ready) {
        seat_everybody(&s);
        outcome = anneal(&s, *work, temperature);
        memcpy(event->score, s.score, sizeof s.score);
    }
    for (int i = 0; i < count; i++) free(*arrays[i]);
    free(s.edits);
    return outcome;
}

DESCRIBE(improve_comfort, Event, FIELD(parties), FIELD(supplier_parties), FIELD(dinners),
         FIELD(held), FIELD(tables), FIELD(keepers), FIELD(may_mix), FIELD(counts_breaks),
         FIELD(days), FIELD(day), FIELD(size), FIELD(seat), FIELD(evening),
         FIELD(barred), FIELD(room), FIELD(most), FIELD(score), FIELD(ceiling), FIELD(price))
