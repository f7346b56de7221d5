/* The tuning constants of the inner loops. The others are in ../../tuning.py. */
#ifndef BDP_TUNING_H
#define BDP_TUNING_H

/* A heat bath holds so many moves. Greater gains count as this one, and greater losses are out. */
#define MOST_MOVES 512
#define LARGEST_GAIN 24
#define LARGEST_LOSS 40

/* groups.c: a step looks at no more than this many suppliers and cells. */
#define GROUPS_WINDOW 64
/* In 1,000 steps, how many move somebody who is in no conflict. */
#define GROUPS_WANDER 50

/* plane.c: how many temperatures there are. */
#define PLANE_STAGES 32

/* orbits.c: the prices of a table beyond a group's share, and of a supplier too many at a table,
 * in broken rules. A table more would mend several, so it must be dear. */
#define ORBITS_QUOTA_PRICE 3
#define ORBITS_CROWDING_PRICE 2
/* In 100 steps, how many move one supplier, and how many swap two. The rest swap two tables. */
#define ORBITS_MOVES 25
#define ORBITS_SWAPS 60
/* The steps at one temperature. */
#define ORBITS_STAGE 256

/* mixing.c: a guest who has no repeat at their table is moved so many times more rarely. */
#define MIXING_FOCUS 8

#endif
