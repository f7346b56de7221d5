/* Annealing on a set of points in a finite plane, so that its lines make few tables.
 *
 * Line `slope * order + d` is that slope's table at dinner `d`. A dinner costs `table_price` for
 * each line in use beyond `tables`, and a line `excess_price` for each point beyond `largest`.
 * After the slopes come the rows: lines that have no dinner, and a price list of their own.
 *
 * No two lines through a point share a dinner, so the cost of a new point is a sum over its lines.
 * That sum is kept for every point, and a step can weigh the whole plane at once.
 */
#include "common.h"

typedef struct {
    int order, slopes, points, chosen;
    int tables, largest, table_price, excess_price;
    double last_temperature;
    const int *row_price; /* [points in a row, from 0 to `order` + 1] */
    const int *lines_of;  /* [point][each slope, and the row] */
    int *best;            /* [chosen]: the points at the start, and afterwards the best set */
} Plane;

typedef struct {
    int taken;     /* how many of its points are chosen */
    int entry;     /* what one more would cost */
    int length;    /* of `points` */
    int *points;
} Line;

typedef struct {
    Plane in;
    Line *lines;
    int *in_use; /* [dinner]: its lines that hold a chosen point */
    int *entry;  /* [point]: the sum over its lines, and CHOSEN if it is in the set */
    int *set;
    int cost;
    uint64_t random;
} Search;

#define CHOSEN (1 << 28)

static inline int first_row(const Search *x) { return x->in.slopes * x->in.order; }

static inline int entry_cost(const Search *x, int line, int dinner) {
    int taken = x->lines[line].taken;
    if (line >= first_row(x)) return x->in.row_price[taken + 1] - x->in.row_price[taken];
    if (taken == 0) return x->in_use[dinner] >= x->in.tables ? x->in.table_price : 0;
    return taken >= x->in.largest ? x->in.excess_price : 0;
}

static inline void reprice(Search *x, int number, int dinner) {
    Line *line = x->lines + number;
    int change = entry_cost(x, number, dinner) - line->entry, length = line->length;
    if (!change) return;
    line->entry += change;
    for (int n = 0; n < length; n++) x->entry[line->points[n]] += change;
}

/* A line of this dinner has come into use (+1) or gone out of it (-1). */
static inline void count_table(Search *x, int dinner, int sign) {
    int was_full = x->in_use[dinner] >= x->in.tables;
    x->in_use[dinner] += sign;
    if (was_full == (x->in_use[dinner] >= x->in.tables)) return;
    for (int line = dinner; line < first_row(x); line += x->in.order) reprice(x, line, dinner);
}

/* Counts the point in (+1) or out (-1), and leaves the cost to the caller. */
static inline void count_point(Search *x, int point, int sign) {
    const int *lines = x->in.lines_of + point * (x->in.slopes + 1);
    for (int slope = 0; slope <= x->in.slopes; slope++) {
        int line = lines[slope], dinner = line - slope * x->in.order;
        int was_empty = x->lines[line].taken == 0;
        x->lines[line].taken += sign;
        if (slope < x->in.slopes && (was_empty || x->lines[line].taken == 0))
            count_table(x, dinner, sign);
        reprice(x, line, dinner);
    }
    x->entry[point] += sign * CHOSEN;
}

static void add(Search *x, int point) {
    x->cost += x->entry[point];
    count_point(x, point, +1);
}

static void drop(Search *x, int point) {
    count_point(x, point, -1);
    x->cost -= x->entry[point];
}

static int random_point_up_to(Search *x, int highest) {
    const int *entry = x->entry, points = x->in.points;
    int count = 0;
    for (int point = 0; point < points; point++) count += entry[point] <= highest;
    int wanted = random_below(&x->random, count), point = 0;
    for (;; point++) {
        wanted -= entry[point] <= highest;
        if (wanted < 0) return point;
    }
}

/* Slice sampling: a point gives way to any other that costs at most a random amount more. */
static void step(Search *x, double temperature) {
    int *member = x->set + random_below(&x->random, x->in.chosen);
    int allowance = (int)random_allowance(&x->random, temperature);
    drop(x, *member);
    *member = random_point_up_to(x, x->entry[*member] + allowance);
    add(x, *member);
}

static void list_lines(Search *x, int *storage) {
    int through_a_point = x->in.slopes + 1, count = through_a_point * x->in.order;
    for (int line = 0; line < count; line++) x->lines[line].points = storage + line * x->in.order;
    for (int n = 0; n < x->in.points * through_a_point; n++) {
        Line *line = x->lines + x->in.lines_of[n];
        line->points[line->length++] = n / through_a_point;
    }
    for (int line = 0; line < count; line++) reprice(x, line, line % x->in.order);
}

static int anneal(Search *x, int64_t steps, double hot) {
    for (int n = 0; n < x->in.chosen; n++) {
        x->set[n] = x->in.best[n];
        add(x, x->set[n]);
    }
    int lowest = x->cost;
    for (int stage = 0; stage < PLANE_STAGES; stage++) {
        double temperature = cooled(hot, x->in.last_temperature, stage / (PLANE_STAGES - 1.0));
        for (int taken = 0; lowest && taken < steps / PLANE_STAGES; taken++) {
            step(x, temperature);
            if (x->cost >= lowest) continue;
            lowest = x->cost;
            memcpy(x->in.best, x->set, x->in.chosen * sizeof(int));
        }
    }
    return lowest;
}

/* Returns the cost of the best set. */
EXPORT int choose_points(const Plane *plane, int64_t *steps, double temperature, uint64_t seed) {
    Search search = {.in = *plane, .random = seed}, *x = &search;
    size_t lines = (size_t)(plane->slopes + 1) * plane->order;
    int lowest = OUT_OF_MEMORY, *storage = malloc(lines * plane->order * sizeof(int));
    x->lines = calloc(lines, sizeof(Line));
    x->in_use = calloc(plane->order, sizeof(int));
    x->entry = calloc(plane->points, sizeof(int));
    x->set = malloc(plane->chosen * sizeof(int));
    if (storage && x->lines && x->in_use && x->entry && x->set) {
        list_lines(x, storage);
        lowest = anneal(x, *steps, temperature);
    }
    free(storage);
    free(x->lines);
    free(x->in_use);
    free(x->entry);
    free(x->set);
    return lowest;
}

DESCRIBE(choose_points, Plane, FIELD(order), FIELD(slopes), FIELD(points), FIELD(chosen),
         FIELD(tables), FIELD(largest), FIELD(table_price), FIELD(excess_price),
         FIELD(last_temperature), FIELD(row_price), FIELD(lines_of), FIELD(best))
