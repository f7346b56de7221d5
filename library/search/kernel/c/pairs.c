/* Annealing the dates of meetings at tables for two, for the fewest breaks.
 *
 * A move swaps two dinners along a Kempe chain: a path of meetings that are at the two in turn.
 * So nobody ever has two meetings at once, and only the guests at its ends notice. A dinner may
 * use too many tables for a while, at a price.
 */
#include <stdlib.h>

#include "binding.h"
#include "numbers.h"

#define NO_MEETING (-1)

typedef struct {
    int people, meetings, dinners, kinds; /* at most 64 dinners, held ones included */
    int good_enough;
    double crowding;        /* the price of a table too many; a break costs 1 */
    const double *waiting;  /* [n]: the price of n idle dinners within a guest's stay */
    const int *guests;      /* [meeting][2] */
    const int *kind;        /* [meeting]: the kind of its table */
    const int *tables;      /* [kind] */
    const uint64_t *open;   /* [meeting]: the dinners at which it can be */
    const uint64_t *held;   /* [person]: their busy dinners among the held ones */
    int *date, *best_date;  /* [meeting] */
    int *fewest;            /* the breaks of `best_date` */
} PairDates;

typedef struct {
    const PairDates *event;
    int *meeting_at; /* [person][dinner] */
    int *used;       /* [kind][dinner] */
    uint64_t *busy;  /* [person] */
    int breaks, excess;
    int *chain, length, ends[2];
} Dating;

static inline int ones(uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555u;
    bits = (bits & 0x3333333333333333u) + (bits >> 2 & 0x3333333333333333u);
    return (int)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fu) * 0x0101010101010101u >> 56);
}

static inline int breaks_in(uint64_t busy) { return busy ? ones(busy & ~(busy << 1)) - 1 : 0; }

static inline int idle_in(uint64_t busy) {
    uint64_t up_to_last = busy;
    for (int shift = 1; shift < 64; shift *= 2) up_to_last |= up_to_last >> shift;
    return ones(up_to_last & ~busy & (0 - busy));
}

static void enter(Dating *dating, int meeting, int value) {
    const PairDates *event = dating->event;
    for (int side = 0; side < 2; side++) {
        int person = event->guests[2 * meeting + side];
        dating->meeting_at[person * event->dinners + event->date[meeting]] = value;
    }
}

static inline void count_table(Dating *dating, int meeting, int dinner, int change) {
    int kind = dating->event->kind[meeting], tables = dating->event->tables[kind];
    int *used = dating->used + kind * dating->event->dinners + dinner;
    dating->excess += change > 0 ? *used >= tables : -(*used > tables);
    *used += change;
}

/* Whether the meeting can go to `target`, if its chain follows. A closed chain has no ends. */
static int find_chain(Dating *dating, int meeting, int target) {
    const PairDates *event = dating->event;
    int both = event->date[meeting] + target;
    dating->chain[0] = meeting, dating->length = 1;
    for (int side = 0; side < 2; side++) {
        int person = event->guests[2 * meeting + side], dinner = target, next;
        while ((next = dating->meeting_at[person * event->dinners + dinner]) != NO_MEETING) {
            if (next == meeting) return dating->ends[0] = NO_MEETING, 1;
            dinner = both - dinner;
            if (!(event->open[next] >> dinner & 1)) return 0;
            dating->chain[dating->length++] = next;
            person = event->guests[2 * next] + event->guests[2 * next + 1] - person;
        }
        dating->ends[side] = person;
    }
    return 1;
}

/* Count the chain's tables at their other dinner, or with a `change` of -1 as before. */
static void shift_tables(Dating *dating, int both, int change) {
    for (int link = 0; link < dating->length; link++) {
        int meeting = dating->chain[link], dinner = dating->event->date[meeting];
        count_table(dating, meeting, dinner, -change);
        count_table(dating, meeting, both - dinner, change);
    }
}

static void try_chain(Dating *dating, int from, int to, double temperature, uint64_t *random) {
    const PairDates *event = dating->event;
    uint64_t swapped = (uint64_t)1 << from | (uint64_t)1 << to;
    int ends = dating->ends[0] == NO_MEETING ? 0 : 2, breaks = 0, excess = dating->excess;
    double cost = 0;
    for (int side = 0; side < ends; side++) {
        uint64_t before = dating->busy[dating->ends[side]], after = before ^ swapped;
        breaks += breaks_in(after) - breaks_in(before);
        cost += event->waiting[idle_in(after)] - event->waiting[idle_in(before)];
    }
    double allowance = random_allowance(random, temperature) - cost - breaks;
    if (allowance < -event->crowding * excess) return;
    shift_tables(dating, from + to, 1);
    if (event->crowding * (dating->excess - excess) > allowance) {
        shift_tables(dating, from + to, -1);
        return;
    }
    for (int link = 0; link < dating->length; link++) enter(dating, dating->chain[link], NO_MEETING);
    for (int link = 0; link < dating->length; link++) {
        int meeting = dating->chain[link];
        event->date[meeting] = from + to - event->date[meeting];
        enter(dating, meeting, meeting);
    }
    for (int side = 0; side < ends; side++) dating->busy[dating->ends[side]] ^= swapped;
    dating->breaks += breaks;
}

static void set_up(Dating *dating) {
    const PairDates *event = dating->event;
    for (int cell = 0; cell < event->people * event->dinners; cell++) {
        dating->meeting_at[cell] = NO_MEETING;
    }
    memcpy(dating->busy, event->held, event->people * sizeof *dating->busy);
    for (int meeting = 0; meeting < event->meetings; meeting++) {
        enter(dating, meeting, meeting);
        count_table(dating, meeting, event->date[meeting], 1);
        for (int side = 0; side < 2; side++) {
            dating->busy[event->guests[2 * meeting + side]] |= (uint64_t)1 << event->date[meeting];
        }
    }
    for (int person = 0; person < event->people; person++) {
        dating->breaks += breaks_in(dating->busy[person]);
    }
}

static void step(Dating *dating, double temperature, uint64_t *random) {
    const PairDates *event = dating->event;
    uint64_t bits = random_bits(random);
    int meeting = (int)((bits & 0xffffff) * event->meetings >> 24), from = event->date[meeting];
    int to = (int)((bits >> 24 & 0xffff) * event->dinners >> 16);
    /* Seven moves in eight stay in touch with one guest's other meetings. */
    uint64_t busy = dating->busy[event->guests[2 * meeting + (bits >> 63)]];
    uint64_t targets = bits >> 40 & 7 ? busy | busy << 1 | busy >> 1 : ~(uint64_t)0;
    if (to == from || !((targets & event->open[meeting]) >> to & 1)) return;
    if (find_chain(dating, meeting, to)) try_chain(dating, from, to, temperature, random);
}

/* Returns the fewest breaks so far. */
EXPORT int anneal_pairs(const PairDates *event, int64_t *steps, double temperature, uint64_t seed) {
    Dating dating = {
        .event = event,
        .meeting_at = calloc((size_t)event->people * event->dinners, sizeof(int)),
        .used = calloc((size_t)event->kinds * event->dinners, sizeof(int)),
        .busy = calloc(event->people, sizeof(uint64_t)),
        .chain = calloc(event->people + 1, sizeof(int)),
    };
    int has_room = dating.meeting_at && dating.used && dating.busy && dating.chain;
    int64_t taken = 0;
    if (has_room) set_up(&dating);
    for (; has_room && taken < *steps && *event->fewest > event->good_enough; taken++) {
        step(&dating, temperature, &seed);
        if (!dating.excess && dating.breaks < *event->fewest) {
            *event->fewest = dating.breaks;
            memcpy(event->best_date, event->date, event->meetings * sizeof(int));
        }
    }
    *steps = taken;
    free(dating.meeting_at), free(dating.used), free(dating.busy), free(dating.chain);
    return has_room ? *event->fewest : OUT_OF_MEMORY;
}

DESCRIBE(anneal_pairs, PairDates, FIELD(people), FIELD(meetings), FIELD(dinners), FIELD(kinds),
         FIELD(good_enough), FIELD(crowding), FIELD(waiting), FIELD(guests), FIELD(kind),
         FIELD(tables), FIELD(open), FIELD(held), FIELD(date), FIELD(best_date), FIELD(fewest))
