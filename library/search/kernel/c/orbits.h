/* What a symmetry leaves to choose, for the search in orbits.c.
 *
 * A finite group acts on suppliers, customer groups and dinners. One base group stands for each
 * orbit of groups, and one variable for each orbit of meetings. A variable's value is the dinner at
 * which its supplier meets its base group. The elements that fix the base group then date further
 * meetings, and those that fix the dinner too bring further suppliers to the same table.
 *
 * As in groups.c, the rules are resources of limited room, one for each orbit. Room and uses count
 * the whole orbit, so short orbits need no special case.
 */
#ifndef BDP_ORBITS_H
#define BDP_ORBITS_H

#include "common.h"

typedef struct {
    int order; /* at most 128, so that a subgroup is two words; element 0 is the identity */
    int suppliers, dinners, bases, largest, tables;
    double last_temperature;
    const int *supplier_image, *group_image, *dinner_image; /* [point][element] */
    const int *base_group;                                  /* [base] */
    const int *quota;                                       /* [base]: its most tables */
    int *dinner_of; /* [base][supplier]: afterwards, the best dates seen */
} Action;

/* A table of a base group. Only the first dinner of each orbit is used, and stands for the rest. */
typedef struct {
    int images;        /* the tables in its orbit */
    int quota, dinner; /* the resources that it takes while somebody sits there */
    int size, *members;
} Table;

/* What follows if a variable takes a value. */
typedef struct {
    int size, *members; /* who joins the table; nobody, if the symmetry forbids this value */
    int evening;        /* a resource */
    int images;         /* the meetings in the variable's orbit */
    Table *table;
} Option;

/* A supplier's meeting with a base group. */
typedef struct {
    int variable;
    int from_leader, to_leader; /* elements that link it with the variable's own meeting */
} Meeting;

typedef struct {
    Action in;
    int variables, resources;
    int *room;         /* [resource]; there is no resource 0 */
    int *pair;         /* [supplier][supplier]: a resource */
    int *evening;      /* [supplier][dinner]: a resource */
    int *dinner;       /* [dinner]: the resource of its tables */
    int *leader;       /* [variable]: its own meeting */
    Meeting *meetings; /* [base][supplier] */
    Table *tables;     /* [base][dinner] */
    Option *options;   /* [variable][dinner] */
    int *table_members, *option_members;
} Orbits;

typedef struct {
    uint64_t bits[2];
} Subgroup;

static inline int order_of(Subgroup s) { return count_bits(s.bits[0]) + count_bits(s.bits[1]); }
static inline int has(Subgroup s, int element) { return s.bits[element / 64] >> element % 64 & 1; }

static inline Subgroup common(Subgroup one, Subgroup other) {
    return (Subgroup){{one.bits[0] & other.bits[0], one.bits[1] & other.bits[1]}};
}

static inline int are_equal(Subgroup one, Subgroup other) {
    return one.bits[0] == other.bits[0] && one.bits[1] == other.bits[1];
}

static inline int supplier_image(const Orbits *o, int supplier, int element) {
    return o->in.supplier_image[supplier * o->in.order + element];
}

static inline int dinner_image(const Orbits *o, int dinner, int element) {
    return o->in.dinner_image[dinner * o->in.order + element];
}

static Subgroup stabiliser(const Orbits *o, const int *image, int point) {
    Subgroup fixing = {{0, 0}};
    for (int element = 0; element < o->in.order; element++)
        if (image[point * o->in.order + element] == point)
            fixing.bits[element / 64] |= (uint64_t)1 << element % 64;
    return fixing;
}

static int new_resource(Orbits *o, int room) {
    o->resources++;
    o->room[o->resources] = room;
    return o->resources;
}

static void list_pair_orbit(Orbits *o, int one, int other) {
    int s = o->in.suppliers, resource = new_resource(o, 0);
    for (int element = 0; element < o->in.order; element++) {
        int i = supplier_image(o, one, element), j = supplier_image(o, other, element);
        o->room[resource] += !o->pair[i * s + j];
        o->pair[i * s + j] = o->pair[j * s + i] = resource;
    }
}

static void list_evening_orbit(Orbits *o, int supplier, int dinner) {
    int resource = new_resource(o, 0);
    for (int element = 0; element < o->in.order; element++) {
        int i = supplier_image(o, supplier, element), d = dinner_image(o, dinner, element);
        o->room[resource] += !o->evening[i * o->in.dinners + d];
        o->evening[i * o->in.dinners + d] = resource;
    }
}

static void list_dinner_orbit(Orbits *o, int dinner) {
    int length = o->in.order / order_of(stabiliser(o, o->in.dinner_image, dinner));
    int resource = new_resource(o, o->in.tables * length);
    for (int element = 0; element < o->in.order; element++)
        o->dinner[dinner_image(o, dinner, element)] = resource;
}

static void list_resources(Orbits *o) {
    for (int i = 0; i < o->in.suppliers; i++) {
        for (int j = 0; j < i; j++)
            if (!o->pair[i * o->in.suppliers + j]) list_pair_orbit(o, i, j);
        for (int d = 0; d < o->in.dinners; d++)
            if (!o->evening[i * o->in.dinners + d]) list_evening_orbit(o, i, d);
    }
    for (int d = 0; d < o->in.dinners; d++)
        if (!o->dinner[d]) list_dinner_orbit(o, d);
}

static int first_in_orbit(const Orbits *o, Subgroup subgroup, int dinner) {
    int first = dinner;
    for (int element = 0; element < o->in.order; element++)
        if (has(subgroup, element) && dinner_image(o, dinner, element) < first)
            first = dinner_image(o, dinner, element);
    return first;
}

static void add_once(Option *option, int supplier) {
    for (int m = 0; m < option->size; m++)
        if (option->members[m] == supplier) return;
    option->members[option->size++] = supplier;
}

/* Returns whether the variable has any. `own` fixes the base group. */
static int list_options(Orbits *o, int variable, int base, int supplier, Subgroup own) {
    Subgroup fixes_supplier = stabiliser(o, o->in.supplier_image, supplier);
    Subgroup fixes_meeting = common(fixes_supplier, own);
    int any = 0;
    for (int d = 0; d < o->in.dinners; d++) {
        Subgroup fixes_dinner = stabiliser(o, o->in.dinner_image, d);
        /* Or else an image would repeat the meeting, or have the supplier twice at this dinner. */
        if (!are_equal(fixes_meeting, common(fixes_supplier, fixes_dinner))) continue;
        if (order_of(common(own, fixes_dinner)) > o->in.largest * order_of(fixes_meeting)) continue;
        int first = first_in_orbit(o, own, d), number = variable * o->in.dinners + d;
        Option *option = o->options + number;
        option->members = o->option_members + (size_t)number * o->in.largest;
        option->evening = o->evening[supplier * o->in.dinners + d];
        option->images = o->in.order / order_of(fixes_meeting);
        option->table = o->tables + base * o->in.dinners + first;
        for (int element = 0; element < o->in.order; element++)
            if (has(own, element) && dinner_image(o, d, element) == first)
                add_once(option, supplier_image(o, supplier, element));
        any = 1;
    }
    return any;
}

static int new_variable(Orbits *o, int base, int supplier, Subgroup own) {
    Meeting *meetings = o->meetings + base * o->in.suppliers;
    int variable = o->variables++;
    o->leader[variable] = base * o->in.suppliers + supplier;
    for (int element = 0; element < o->in.order; element++) {
        if (!has(own, element)) continue;
        int image = supplier_image(o, supplier, element), back = 0;
        while (!has(own, back) || supplier_image(o, image, back) != supplier) back++;
        meetings[image] = (Meeting){variable, element, back};
    }
    return variable;
}

/* Returns whether every meeting of the base group can have a date. */
static int list_base(Orbits *o, int base) {
    int s = o->in.suppliers;
    Subgroup own = stabiliser(o, o->in.group_image, o->in.base_group[base]);
    int quota = new_resource(o, o->in.quota[base] * (o->in.order / order_of(own)));
    for (int d = 0; d < o->in.dinners; d++) {
        int number = base * o->in.dinners + d;
        int images = o->in.order / order_of(common(own, stabiliser(o, o->in.dinner_image, d)));
        o->tables[number] = (Table){images, quota, o->dinner[d], 0, o->table_members + number * s};
    }
    for (int i = 0; i < s; i++) o->meetings[base * s + i].variable = -1;
    for (int i = 0; i < s; i++) {
        if (o->meetings[base * s + i].variable >= 0) continue;
        if (!list_options(o, new_variable(o, base, i, own), base, i, own)) return 0;
    }
    return 1;
}

/* Returns whether every meeting can have a date. */
static int orbits_list(Orbits *o) {
    list_resources(o);
    for (int base = 0; base < o->in.bases; base++)
        if (!list_base(o, base)) return 0;
    return 1;
}

static int orbits_init(Orbits *o, const Action *action) {
    size_t s = action->suppliers, dinners = action->dinners, meetings = action->bases * s;
    *o = (Orbits){.in = *action};
    o->room = malloc((1 + s * (s + dinners) + dinners + action->bases) * sizeof(int));
    o->pair = calloc(s * s, sizeof(int));
    o->evening = calloc(s * dinners, sizeof(int));
    o->dinner = calloc(dinners, sizeof(int));
    o->leader = malloc(meetings * sizeof(int));
    o->meetings = malloc(meetings * sizeof(Meeting));
    o->tables = malloc(action->bases * dinners * sizeof(Table));
    o->options = calloc(meetings * dinners, sizeof(Option));
    o->table_members = malloc(meetings * dinners * sizeof(int));
    o->option_members = malloc(meetings * dinners * action->largest * sizeof(int));
    return o->room && o->pair && o->evening && o->dinner && o->leader && o->meetings &&
           o->tables && o->options && o->table_members && o->option_members;
}

static void orbits_free(Orbits *o) {
    void *blocks[] = {o->room,     o->pair,   o->evening, o->dinner,        o->leader,
                      o->meetings, o->tables, o->options, o->table_members, o->option_members};
    for (size_t n = 0; n < sizeof blocks / sizeof *blocks; n++) free(blocks[n]);
}

#endif
