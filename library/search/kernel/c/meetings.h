/* The state of the search in meetings.c, and what it costs.
 *
 * The units of one role are anchors, and each has at most one table a dinner. Every wanted meeting
 * of an anchor with a member of the other role has one date, or is missed. What can then go wrong
 * is a conflict: a member with two seats, somebody who is away, two members who share too many
 * tables, or a dinner whose tables do not fit into the room.
 */
#ifndef BDP_MEETINGS_H
#define BDP_MEETINGS_H

#include "common.h"

enum { MISSED = -1, UNWANTED = -2 }; /* in place of a date */
enum { NOBODY = -1, NO_HOME = -1 };

typedef struct {
    int anchors, members, dinners, tables;
    int largest;                /* the most members' seats at a table */
    int set_count;              /* of sets of tables; a dinner fits if no set is overdrawn */
    int conflict, crowding, repeat; /* prices: of a conflict, a table too many, a repeat */
    int good_enough;            /* a cost that ends the search, if there is no conflict */
    const int *price;           /* [anchor][member]: of missing the meeting */
    const int *size, *member_home, *anchor_home;
    const int *home_seats;      /* [anchor][table]: for members beside it */
    const int *most, *spare;    /* [member][member]: tables before a conflict; before a repeat */
    const char *anchor_away, *member_away; /* [unit][dinner] */
    const uint64_t *roaming_sets; /* [anchor][load]: the sets that hold all tables it fits; 0: none */
    const uint64_t *home_sets;    /* [table]: the sets that hold it */
    const int *set_size;
    int *date; /* [anchor][member]: the start, and afterwards the end */
    int *best_date;  /* the same, at the best with no conflict; kept where repeats have a price */
    int *best_score; /* its price of missed meetings, and then its cost */
} Event;

/* What a company asks of the room. */
typedef struct {
    uint64_t sets;
    int home, possible;
} Claim;

typedef struct {
    int count, load, *members;
    Claim claim;
} Company;

typedef struct {
    int shared, to_add, to_remove; /* tables, and the change in cost for one more and one fewer */
} Pair;

typedef struct {
    Event in;
    Company *companies; /* [anchor][dinner] */
    int *member_lists;
    Pair *pairs;       /* [member][member] */
    int *evening_room; /* [member][dinner] */
    int *set_room;     /* [dinner][set] */
    int *home_room;    /* [dinner][table] */
    int hosted;        /* whether any member has a home */
    int cost, conflicts, missed_price;
    uint64_t random;
    Worklist worklist; /* of anchor * members + member */
    Worklist missed;
    Bath bath;
} Search;

static const Claim NO_CLAIM = {0, NO_HOME, 1}, IMPOSSIBLE = {0, NO_HOME, 0};

static inline Company *company_of(const Search *x, int anchor, int dinner) {
    return x->companies + (size_t)anchor * x->in.dinners + dinner;
}

static inline Pair *pairs_of(const Search *x, int member) {
    return x->pairs + (size_t)member * x->in.members;
}

static inline int *evening_of(const Search *x, int member, int dinner) {
    return x->evening_room + (size_t)member * x->in.dinners + dinner;
}

static inline int anchor_is_away(const Search *x, int anchor, int dinner) {
    return x->in.anchor_away[(size_t)anchor * x->in.dinners + dinner];
}

/* The claim of a company once `leaving` has left and `joining` has joined. */
static inline Claim claim_after(const Search *x, int anchor, const Company *company, int leaving,
                                int joining) {
    int load = company->load, home = x->in.anchor_home[anchor];
    if (leaving != NOBODY) load -= x->in.size[leaving];
    if (joining != NOBODY) load += x->in.size[joining];
    if (load == 0) return NO_CLAIM;
    if (load > x->in.largest) return IMPOSSIBLE;
    for (int m = x->hosted ? company->count : -1; m >= 0; m--) {
        int member = m == company->count ? joining : company->members[m];
        if (member == NOBODY || member == leaving || x->in.member_home[member] == NO_HOME) continue;
        if (home != NO_HOME && home != x->in.member_home[member]) return IMPOSSIBLE;
        home = x->in.member_home[member];
    }
    if (home != NO_HOME) {
        int seats = x->in.home_seats[(size_t)anchor * x->in.tables + home];
        return (Claim){x->in.home_sets[home], home, load <= seats};
    }
    uint64_t sets = x->in.roaming_sets[(size_t)anchor * (x->in.largest + 1) + load];
    return (Claim){sets, NO_HOME, sets != 0};
}

static inline int claims_a_table(Claim claim) { return claim.sets || claim.home != NO_HOME; }

/* By how many more tables the room is overdrawn if one claim replaces another. */
static inline int overdraft(const Search *x, int dinner, Claim before, Claim after) {
    const int *sets = x->set_room + (size_t)dinner * x->in.set_count;
    const int *homes = x->home_room + (size_t)dinner * x->in.tables;
    int change = 0;
    for (uint64_t gained = after.sets & ~before.sets; gained; gained &= gained - 1)
        change += sets[lowest_bit(gained)] <= 0;
    for (uint64_t lost = before.sets & ~after.sets; lost; lost &= lost - 1)
        change -= sets[lowest_bit(lost)] < 0;
    if (before.home == after.home) return change;
    if (after.home != NO_HOME) change += homes[after.home] <= 0;
    if (before.home != NO_HOME) change -= homes[before.home] < 0;
    return change;
}

static inline int absences(const Search *x, int anchor, int dinner, Claim before, Claim after) {
    return anchor_is_away(x, anchor, dinner) * (claims_a_table(after) - claims_a_table(before));
}

/* The change in cost when the anchor's claim at this dinner becomes `after`. */
static inline int claim_change(const Search *x, int anchor, int dinner, Claim after) {
    Claim before = company_of(x, anchor, dinner)->claim;
    if (before.sets == after.sets && before.home == after.home) return 0;
    int tables = overdraft(x, dinner, before, after) + absences(x, anchor, dinner, before, after);
    return tables * x->in.crowding;
}

static inline int is_crowded(const Search *x, int anchor, int dinner) {
    Claim claim = company_of(x, anchor, dinner)->claim;
    return overdraft(x, dinner, claim, NO_CLAIM) + absences(x, anchor, dinner, claim, NO_CLAIM) < 0;
}

static void list_company(Search *x, int anchor, int dinner) {
    const Company *company = company_of(x, anchor, dinner);
    for (int m = 0; m < company->count; m++)
        worklist_add(&x->worklist, anchor * x->in.members + company->members[m]);
}

static void book(Search *x, int dinner, Claim claim, int tables) {
    for (uint64_t sets = claim.sets; sets; sets &= sets - 1)
        x->set_room[(size_t)dinner * x->in.set_count + lowest_bit(sets)] -= tables;
    if (claim.home != NO_HOME) x->home_room[(size_t)dinner * x->in.tables + claim.home] -= tables;
}

static void set_claim(Search *x, int anchor, int dinner, Claim claim) {
    Company *company = company_of(x, anchor, dinner);
    int change = claim_change(x, anchor, dinner, claim);
    x->cost += change;
    x->conflicts += change / x->in.crowding;
    book(x, dinner, company->claim, -1);
    book(x, dinner, claim, +1);
    company->claim = claim;
    for (int other = 0; change > 0 && other < x->in.anchors; other++)
        if (is_crowded(x, other, dinner)) list_company(x, other, dinner);
}

static void set_shared(Search *x, int one, int other, int shared) {
    size_t pair = (size_t)one * x->in.members + other;
    int most = x->in.most[pair], spare = x->in.spare[pair];
    Pair priced = {shared, (shared >= most) * x->in.conflict + (shared >= spare) * x->in.repeat,
                   -(shared > most) * x->in.conflict - (shared > spare) * x->in.repeat};
    pairs_of(x, one)[other] = pairs_of(x, other)[one] = priced;
}

/* Worklist each meeting of `member` that has this date or, with `mate`, is also that one's. */
static void list_meetings(Search *x, int member, int dinner, int mate) {
    for (int anchor = 0; anchor < x->in.anchors; anchor++) {
        int first = anchor * x->in.members, date = x->in.date[first + member];
        if (date < 0 || date != (mate == NOBODY ? dinner : x->in.date[first + mate])) continue;
        worklist_add(&x->worklist, first + member);
        if (mate != NOBODY) worklist_add(&x->worklist, first + mate);
    }
}

/* Gives a missed meeting a date. */
static void sit(Search *x, int anchor, int member, int dinner) {
    if (dinner == MISSED) return;
    Company *company = company_of(x, anchor, dinner);
    int meeting = anchor * x->in.members + member;
    x->in.date[meeting] = dinner;
    x->cost -= x->in.price[meeting];
    x->missed_price -= x->in.price[meeting];
    for (int m = 0; m < company->count; m++) {
        int mate = company->members[m];
        Pair pair = pairs_of(x, member)[mate];
        x->cost += pair.to_add;
        x->conflicts += pair.shared >= x->in.most[(size_t)member * x->in.members + mate];
        set_shared(x, member, mate, pair.shared + 1);
        if (pair.to_add) list_meetings(x, member, dinner, mate);
    }
    Claim claim = claim_after(x, anchor, company, NOBODY, member);
    company->members[company->count++] = member;
    company->load += x->in.size[member];
    set_claim(x, anchor, dinner, claim);
    if (is_crowded(x, anchor, dinner)) worklist_add(&x->worklist, meeting);
    if (--*evening_of(x, member, dinner) >= 0) return;
    x->cost += x->in.conflict;
    x->conflicts++;
    list_meetings(x, member, dinner, NOBODY);
}

/* Makes a meeting a missed one. */
static void stand(Search *x, int anchor, int member) {
    int meeting = anchor * x->in.members + member, dinner = x->in.date[meeting];
    if (dinner == MISSED) return;
    Company *company = company_of(x, anchor, dinner);
    Claim claim = claim_after(x, anchor, company, member, NOBODY);
    int position = 0;
    while (company->members[position] != member) position++;
    company->members[position] = company->members[--company->count];
    company->load -= x->in.size[member];
    set_claim(x, anchor, dinner, claim);
    for (int m = 0; m < company->count; m++) {
        int mate = company->members[m];
        Pair pair = pairs_of(x, member)[mate];
        x->cost += pair.to_remove;
        x->conflicts -= pair.shared > x->in.most[(size_t)member * x->in.members + mate];
        set_shared(x, member, mate, pair.shared - 1);
    }
    x->in.date[meeting] = MISSED;
    x->cost += x->in.price[meeting];
    x->missed_price += x->in.price[meeting];
    worklist_add(&x->missed, meeting);
    if (++*evening_of(x, member, dinner) > 0) return;
    x->cost -= x->in.conflict;
    x->conflicts--;
}

#endif
