/* Local search on the dates of meetings, under any conditions. meetings.h has the state.
 *
 * A step takes one meeting, prices every way to move it without changing anything, and draws one.
 */
#include "meetings.h"

enum { STAY, MOVE, SWAP_MEMBERS, SWAP_COMPANIES };

/* A step looks at no more than this many dinners, and as many missed meetings. */
#define WINDOW 48

/* In 1,000 steps, how many take any meeting at all, and how many a missed one. */
#define WANDER 50
#define RETRY 300

/* The meeting that a step moves. */
typedef struct {
    int anchor, member, date;
    const Company *company; /* NULL if it is missed */
    int leaving;            /* the change in cost when it gives up its date, the room aside */
} Mover;

static inline int joining(const Search *x, int member, const Company *company, int dinner,
                          int replaced) {
    const Pair *pairs = pairs_of(x, member);
    int change = (*evening_of(x, member, dinner) <= 0) * x->in.conflict;
    for (int m = 0; m < company->count; m++)
        if (company->members[m] != replaced) change += pairs[company->members[m]].to_add;
    return change;
}

static inline int leaving(const Search *x, int member, const Company *company, int dinner) {
    const Pair *pairs = pairs_of(x, member);
    int change = -(*evening_of(x, member, dinner) < 0) * x->in.conflict;
    for (int m = 0; m < company->count; m++) change += pairs[company->members[m]].to_remove;
    return change;
}

static inline int price_of(const Search *x, int anchor, int member) {
    return x->in.price[anchor * x->in.members + member];
}

/* Whether `other` (or NOBODY) can take the mover's place; if so, adds what that costs. */
static inline int add_replacement(const Search *x, const Mover *mover, int other, int *change) {
    if (!mover->company) {
        if (other != NOBODY) *change += price_of(x, mover->anchor, other);
        return 1;
    }
    Claim claim = claim_after(x, mover->anchor, mover->company, mover->member, other);
    if (!claim.possible) return 0;
    *change += claim_change(x, mover->anchor, mover->date, claim);
    if (other != NOBODY) *change += joining(x, other, mover->company, mover->date, mover->member);
    return 1;
}

/* A free seat at this dinner, and each taken one in exchange. */
static void offer_seats(Search *x, const Mover *mover, int dinner) {
    const Company *there = company_of(x, mover->anchor, dinner);
    int arriving = mover->leaving + joining(x, mover->member, there, dinner, NOBODY);
    for (int m = 0; m <= there->count; m++) {
        int other = m < there->count ? there->members[m] : NOBODY;
        Claim claim = claim_after(x, mover->anchor, there, other, mover->member);
        if (!claim.possible) continue;
        int change = arriving + claim_change(x, mover->anchor, dinner, claim);
        if (other != NOBODY)
            change += leaving(x, other, there, dinner) - pairs_of(x, mover->member)[other].to_add;
        if (add_replacement(x, mover, other, &change))
            offer(&x->bath, change, (Move){other == NOBODY ? MOVE : SWAP_MEMBERS, dinner, other});
    }
}

static inline int redating(const Search *x, const Company *company, int from, int to) {
    int clashes = 0;
    for (int m = 0; m < company->count; m++) {
        clashes += *evening_of(x, company->members[m], to) <= 0;
        clashes -= *evening_of(x, company->members[m], from) < 0;
    }
    return clashes * x->in.conflict;
}

static void offer_company_swap(Search *x, const Mover *mover, int dinner) {
    const Company *here = mover->company, *there = company_of(x, mover->anchor, dinner);
    if (here->count == 1 && there->count <= 1) return; /* offer_seats has it */
    int change = redating(x, here, mover->date, dinner) + redating(x, there, dinner, mover->date);
    change += claim_change(x, mover->anchor, dinner, here->claim);
    change += claim_change(x, mover->anchor, mover->date, there->claim);
    offer(&x->bath, change, (Move){SWAP_COMPANIES, dinner, NOBODY});
}

/* Missing the meeting, with or without a missed one in its place. */
static void offer_missing(Search *x, const Mover *mover) {
    const int *dates = x->in.date + mover->anchor * x->in.members;
    int missing = mover->leaving + price_of(x, mover->anchor, mover->member), change = missing;
    if (add_replacement(x, mover, NOBODY, &change)) offer(&x->bath, change, (Move){MOVE, MISSED, 0});
    int other = random_below(&x->random, x->in.members), found = 0;
    for (int left = x->missed.count ? x->in.members : 0; left-- && found < WINDOW; other++) {
        if (other == x->in.members) other = 0;
        if (dates[other] != MISSED) continue;
        found++;
        change = missing - price_of(x, mover->anchor, other);
        if (add_replacement(x, mover, other, &change))
            offer(&x->bath, change, (Move){SWAP_MEMBERS, MISSED, other});
    }
}

static void swap_companies(Search *x, int anchor, int one, int other) {
    const Company *here = company_of(x, anchor, one), *there = company_of(x, anchor, other);
    int first = here->count, both = first + there->count, moving[both];
    memcpy(moving, here->members, first * sizeof(int));
    memcpy(moving + first, there->members, there->count * sizeof(int));
    for (int m = 0; m < both; m++) stand(x, anchor, moving[m]);
    for (int m = 0; m < both; m++) sit(x, anchor, moving[m], m < first ? other : one);
}

static void step(Search *x, int meeting) {
    Mover mover = {meeting / x->in.members, meeting % x->in.members, x->in.date[meeting], NULL,
                   -x->in.price[meeting]};
    bath_clear(&x->bath);
    offer(&x->bath, 0, (Move){STAY, 0, 0});
    if (mover.date != MISSED) {
        mover.company = company_of(x, mover.anchor, mover.date);
        mover.leaving = leaving(x, mover.member, mover.company, mover.date);
        offer_missing(x, &mover);
    }
    int dinners = x->in.dinners, dinner = random_below(&x->random, dinners);
    for (int left = dinners < WINDOW ? dinners : WINDOW; left--; dinner++) {
        if (dinner == dinners) dinner = 0;
        if (dinner == mover.date || anchor_is_away(x, mover.anchor, dinner)) continue;
        offer_seats(x, &mover, dinner);
        if (mover.company) offer_company_swap(x, &mover, dinner);
    }

    Move move = draw(&x->bath, &x->random);
    if (move.kind == SWAP_COMPANIES) swap_companies(x, mover.anchor, mover.date, move.target);
    if (move.kind != MOVE && move.kind != SWAP_MEMBERS) return;
    stand(x, mover.anchor, mover.member);
    if (move.kind == SWAP_MEMBERS) {
        stand(x, mover.anchor, move.other);
        sit(x, mover.anchor, move.other, mover.date);
    }
    sit(x, mover.anchor, mover.member, move.target);
}

static int is_missed(const Search *x, int meeting) { return x->in.date[meeting] == MISSED; }

static int in_conflict(const Search *x, int meeting) {
    int anchor = meeting / x->in.members, date = x->in.date[meeting];
    if (date == MISSED) return 0;
    return leaving(x, meeting % x->in.members, company_of(x, anchor, date), date) < 0 ||
           is_crowded(x, anchor, date);
}

/* NOBODY if none of the worklist is guilty. */
static int guilty(Search *x, Worklist *worklist, int (*is_guilty)(const Search *, int)) {
    while (worklist->count) {
        int position = random_below(&x->random, worklist->count);
        if (is_guilty(x, worklist->items[position])) return worklist->items[position];
        worklist_remove(worklist, position);
    }
    return NOBODY;
}

static int choose_meeting(Search *x) {
    int luck = random_below(&x->random, 1000), meeting = NOBODY;
    if (luck < RETRY) meeting = guilty(x, &x->missed, is_missed);
    if (meeting == NOBODY && luck < 1000 - WANDER) meeting = guilty(x, &x->worklist, in_conflict);
    if (meeting == NOBODY && luck % 2) meeting = guilty(x, &x->missed, is_missed);
    while (meeting == NOBODY || x->in.date[meeting] == UNWANTED)
        meeting = random_below(&x->random, x->in.anchors * x->in.members);
    return meeting;
}

static void clear_room(Search *x) {
    const Event *in = &x->in;
    for (size_t n = 0; n < (size_t)in->anchors * in->dinners; n++)
        x->companies[n] = (Company){0, 0, x->member_lists + n * in->largest, NO_CLAIM};
    for (size_t n = 0; n < (size_t)in->members * in->dinners; n++)
        x->evening_room[n] = !in->member_away[n];
    for (size_t n = 0; n < (size_t)in->dinners * in->set_count; n++)
        x->set_room[n] = in->set_size[n % in->set_count];
    for (size_t n = 0; n < (size_t)in->dinners * in->tables; n++) x->home_room[n] = 1;
    for (int member = 0; member < in->members; member++) {
        x->hosted |= in->member_home[member] != NO_HOME;
        for (int other = 0; other < member; other++) set_shared(x, member, other, 0);
    }
}

/* A meeting of the start that its company has no seat for is missed. */
static void seat_everybody(Search *x, int *start) {
    int meetings = x->in.anchors * x->in.members;
    for (int meeting = 0; meeting < meetings; meeting++) {
        start[meeting] = x->in.date[meeting];
        if (start[meeting] == UNWANTED) continue;
        x->in.date[meeting] = MISSED;
        x->cost += x->in.price[meeting];
    }
    x->missed_price = x->cost;
    for (int meeting = 0; meeting < meetings; meeting++) {
        int anchor = meeting / x->in.members, member = meeting % x->in.members;
        int date = start[meeting];
        if (date >= 0 && claim_after(x, anchor, company_of(x, anchor, date), NOBODY, member).possible)
            sit(x, anchor, member, date);
        else if (date != UNWANTED)
            worklist_add(&x->missed, meeting);
    }
}

static void keep_best(const Search *x) {
    int *best = x->in.best_score;
    if (x->conflicts || x->missed_price > best[0]) return;
    if (x->missed_price == best[0] && x->cost >= best[1]) return;
    best[0] = x->missed_price;
    best[1] = x->cost;
    memcpy(x->in.best_date, x->in.date, (size_t)x->in.anchors * x->in.members * sizeof(int));
}

static int shortfall(const Search *x) {
    int above = x->cost - x->in.good_enough;
    return above > 0 ? above : x->conflicts > 0;
}

/* As repair_groups. It returns 0 once there is no conflict, at a cost that is good enough. */
EXPORT int repair_meetings(const Event *event, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *event, .random = seed}, *x = &search;
    size_t dinners = event->dinners, members = event->members, anchors = event->anchors;
    void *blocks[] = {
        x->companies = malloc(anchors * dinners * sizeof(Company)),
        x->member_lists = malloc(anchors * dinners * event->largest * sizeof(int)),
        x->pairs = calloc(members * members, sizeof(Pair)),
        x->evening_room = malloc(members * dinners * sizeof(int)),
        x->set_room = malloc((dinners * event->set_count + 1) * sizeof(int)),
        x->home_room = malloc(dinners * event->tables * sizeof(int)),
        malloc(anchors * members * sizeof(int)),
    };
    const int block_count = sizeof blocks / sizeof *blocks;
    int ready = worklist_init(&x->worklist, anchors * members), lowest = OUT_OF_MEMORY;
    ready &= worklist_init(&x->missed, anchors * members);
    for (int n = 0; n < block_count; n++) ready &= blocks[n] != NULL;
    if (ready) {
        bath_init(&x->bath, temperature);
        clear_room(x);
        seat_everybody(x, blocks[block_count - 1]);
        int64_t taken = 0;
        for (lowest = shortfall(x); lowest && taken < *steps; taken++) {
            step(x, choose_meeting(x));
            if (x->in.repeat) keep_best(x);
            if (shortfall(x) < lowest) lowest = shortfall(x);
        }
        *steps = taken;
    }
    worklist_free(&x->worklist);
    worklist_free(&x->missed);
    for (int n = 0; n < block_count; n++) free(blocks[n]);
    return lowest;
}

DESCRIBE(repair_meetings, Event, FIELD(anchors), FIELD(members), FIELD(dinners), FIELD(tables),
         FIELD(largest), FIELD(set_count), FIELD(conflict), FIELD(crowding), FIELD(repeat),
         FIELD(good_enough), FIELD(price), FIELD(size), FIELD(member_home), FIELD(anchor_home),
         FIELD(home_seats), FIELD(most), FIELD(spare), FIELD(anchor_away), FIELD(member_away),
         FIELD(roaming_sets), FIELD(home_sets), FIELD(set_size), FIELD(date), FIELD(best_date),
         FIELD(best_score))
