"""The search's tuning constants. They change how fast it finds a plan, never what is true.

Work is in estimated microseconds, and temperatures are in broken rules. Most values are near the
best measured on the benchmark. Those of the inner loops are in kernel/c/tuning.h. An
engine's shares stand in its `ENGINE`, and an estimate of work stands beside that work.
"""

# Cooling

#: A repair cools in about so many stages, of at most so many steps.
REPAIR_STAGES, LONGEST_REPAIR_STAGE = 6, 20_000
#: This share of a repair's steps cools. The rest are taken at the last temperature.
COOLING_SHARE = 0.7
#: A stage is at least so many times as long as the setup of its call into the kernel.
STAGE_OVER_SETUP = 10

# Choosing the number of dinners to try

#: Each round of attempts has so many times the steps of the last.
DESCENT_GROWTH = 1.125

# local_search

#: It is left out where its arrays would need more whole numbers than this.
GROUPS_MAX_CELLS = 60_000_000
#: The first attempt has so many steps, and so many more for each seat.
GROUPS_FIRST_STEPS, GROUPS_STEPS_A_SEAT = 2_000, 4
#: This share of the repairs starts from the best schedule, and the others at random.
GROUPS_WARM_STARTS = 0.5
#: Good tables are dear, so they get so many times the steps to find dates before they break up.
GROUPS_DATING_FACTOR = 6
#: A temperature is `factor · seats^exponent`, and at least `least`: a large plan has more places
#: for a flaw, so it needs more cold. These are (factor, exponent, least) of the first and the last.
GROUPS_HOT, GROUPS_COLD = (0.36, -0.11, 0.12), (0.52, -0.22, 0.06)
#: Both vary at random by up to this share.
GROUPS_HEAT_VARIATION = 0.15
#: While whole tables move, the last temperature is this share of the first.
GROUPS_DATING_COOLING = 0.85
#: It can save about this share of a draft's tables, and so many more.
SAVED_TABLES_SHARE, SAVED_TABLES = 0.03, 2

# plane_search

#: The work that it leaves to the others first, since most instances close sooner without it.
PLANE_DELAY = 20_000
#: A step weighs every point of the plane, so larger orders are left out.
PLANE_MAX_ORDER = 64
#: Below this many suppliers at the mean table, the other engines need no help.
PLANE_LEAST_MEAN_TABLE = 2.2
#: A plane's n-th attempt is n times as long as its first, up to this.
PLANE_LONGEST_ATTEMPT = 40
#: The first attempt's steps for each supplier, from a design and from random points.
PLANE_DESIGN_STEPS, PLANE_RANDOM_STEPS = 50, 500
#: The steps of local search on the first attempt's draft.
PLANE_REPAIR_STEPS = 3_000
#: The most work for one draft, during which no other engine has a turn.
PLANE_MOST_WORK = 400_000
#: The work in vain, for each meeting, that halves the engine's share.
PLANE_PATIENCE = 2_500
#: Of a table too many in a dinner, and of a supplier too many at a table.
PLANE_TABLE_PRICE, PLANE_EXCESS_PRICE = 4, 5
#: The first and last temperature, in tables. A start that is good already must not melt.
PLANE_DESIGN_HEAT, PLANE_RANDOM_HEAT = (0.14, 0.1), (0.25, 0.15)

# orbit_search

#: The most suppliers, and the most groups. Listing the orbits takes their square.
ORBITS_MAX_SIDE = 150
#: The work that it leaves to the others first: with regular layouts, and with random ones.
ORBITS_REGULAR_DELAY, ORBITS_RANDOM_DELAY = 5_000, 100_000
#: From so many meetings on, the random layouts have all the weight below. Before that, less.
ORBITS_FULL_SHARE_MEETINGS = 400
#: The weight of the random layouts, where that of the regular ones is 1.
ORBITS_RANDOM_SHARE = 1.5
#: A group is drawn at random if it leaves about so many orbits of meetings, from and to.
ORBITS_VARIABLES = 8, 80
#: A regular layout may leave so many. The so many with the fewest take part.
ORBITS_REGULAR_VARIABLES, ORBITS_REGULAR_LAYOUTS = 160, 40
#: The most groups, or dinners, that a regular layout fixes.
ORBITS_MOST_FIXED = 4
#: The most orbits of groups in a random layout.
ORBITS_MOST_BASE_GROUPS = 4
#: The spare people of each role, dropped afterwards, are drawn from these.
ORBITS_SPARE_PEOPLE = 0, 0, 1, 2
#: New layouts get this share of the work at least, and all of it while no racer's turn is below
#: so many times their work.
ORBITS_DRAWING, ORBITS_DRAWING_TURN = 0.3, 2
#: The shares of the new layouts that vary a good one, and whose dinners copy the groups' orbits.
ORBITS_VARYING, ORBITS_ALIKE = 0.5, 0.6
#: The good one is the best of so many.
ORBITS_TOURNAMENT = 8
#: A search's steps, at first and at most. Many short ones do as well as one long one.
ORBITS_FIRST_STEPS, ORBITS_MOST_STEPS = 3_000, 80_000
#: The same for a regular layout, for each square of its orbits of meetings.
ORBITS_REGULAR_STEPS = 10, 200
#: The first and the last temperature, of a random layout and of a regular one.
ORBITS_HEAT, ORBITS_REGULAR_HEAT = (0.27, 0.15), (0.32, 0.2)
#: So many returns to its lowest cost halve a layout's share.
ORBITS_PATIENCE = 2
#: A regular one with fewer orbits of meetings than this is soon used up, and a larger one hardly
#: ever: it has the eighth power of their ratio.
ORBITS_REGULAR_PATIENCE = 20
#: A layout that stays at so many orbits of broken rules is given up.
ORBITS_HOPELESS = 10
#: One whose drafts the local search brings within so many broken rules gets every draft repaired.
ORBITS_CLOSE = 4
#: The steps of local search on a draft that only needs dates, and on one with a broken orbit.
ORBITS_DATING_STEPS, ORBITS_REPAIR_STEPS = 30_000, 1_000
#: A generous guess at the pairs that one table can hold among fixed suppliers.
ORBITS_PAIRS_A_FIXED_TABLE = 3

# Events

#: A search is left out where its arrays would need more whole numbers than this.
EVENT_MAX_CELLS = 40_000_000
#: With more pairs of guests, and few dinners, no complete plan is built first.
LARGE_EVENT = 100_000
#: When only the changed guests are open, a lane ends after so much work in vain, or as much as it
#: took to find the best plan.
CHANGES_PATIENCE = 2_000_000

# meeting_search and relabelled. Temperatures are in eighths of a conflict.

#: The first attempt has so many steps, and so many more for each end of a meeting.
MEETINGS_FIRST_STEPS = 2_000, 4
#: As GROUPS_HOT, by the meetings. The last temperature is this share of the first.
MEETINGS_HOT, MEETINGS_COOLING = (2.9, -0.13, 0.9), 0.68
#: In a complete plan, missing a meeting is dearer than the conflicts that it saves.
COMPLETE_MISS_PRICE = 24
#: In an unequal room, this share of the attempts is thorough, with so many times the steps.
THOROUGH_ATTEMPTS, THOROUGH_FACTOR = 0.4, 20
#: Their price of a table too many is drawn from these, and their temperatures have these factors.
THOROUGH_CROWDING_PRICES, THOROUGH_HEAT = (5, 6), (1.3, 1.5)
#: The work that it leaves to the others first, and that of its first attempt.
RELABELLED_DELAY, RELABELLED_FIRST_WORK = 5_000, 50_000.0
#: A small stand-in is crowded if its schedules use this share of the pairs of suppliers.
CROWDED_PAIRS = 0.75
#: The engine's shares then have this factor, and the regular layouts this share on the stand-in.
RELABELLED_PROMISE, STAND_IN_ORBITS_SHARE = 40, 80
#: Each attempt of `relabelled` has so many times the work of the last.
RELABELLED_GROWTH = 1.2
#: The temperatures of the group annealer have a random factor, from and to.
MEETINGS_HEAT_VARIATION = 0.85, 1.2
#: The share of the attempts that start at random, and the share of those with new groups.
MEETINGS_RANDOM_STARTS, MEETINGS_REGROUPED_STARTS = 0.5, 0.5
#: In an unequal room, it watches Hall's condition on at most so many sets of tables.
MEETINGS_MOST_SETS = 64

# full_tables

#: The work that it leaves to the others first.
TILING_DELAY = 20_000
#: It gives up after listing so many tablefuls, the unfinished ones too.
TILING_MOST_TRIED = 150_000
#: It suits rooms that are at least so full, if at most this share of all meetings is wanted.
TILING_LEAST_FULLNESS, TILING_MOST_DENSITY = 0.8, 0.85
#: A choice is so much less likely for each further table that it evicts, and is then taken so
#: often.
CLIMB_ODDS, CLIMB_SETBACK = 0.012, 0.03

# seat_search, and the seat annealer. Temperatures are in missed meetings of the lowest weight.

#: The work that it leaves to the others first: fixed groups nearly always do, and are quicker.
SEATS_DELAY = 3_000
#: The first attempt has so much work, so much more for each meeting, and at most so much.
SEATS_FIRST_WORK = 2_500, 60, 120_000
#: This share of the attempts starts from the best schedule.
SEATS_WARM_STARTS = 0.4
#: The kernel's counted steps in a unit of work.
SEAT_STEPS_A_WORK = 370
#: It cools in about so many stages, of at most so much work.
SEAT_STAGES, LONGEST_SEAT_STAGE = 16, 60_000
#: The first temperature at tables for two, from and to, and the last one's share of it.
SEAT_HEAT, SEAT_COOLING = (0.13, 0.2), 0.68
#: The first price of an unmet seat, from and to, in the heaviest meetings.
UNMET_PRICE = 0.5, 2
#: The share of the moves that are ejection chains is drawn from these.
CHAIN_SHARES = 0.1, 0.5, 0.9
#: Chains are left out where a conflict costs so many meetings, or so many hang on a seat.
CHAIN_MOST_STAKE, CHAIN_MOST_PARTNERS = 1.6, 2.5
#: While meetings matter most, half of the attempts give a change or a break this share of the last
#: temperature as its price.
LATER_GOAL_PRICE = 0.5
#: Otherwise a meeting costs as much as one of these numbers of changed guests, or of breaks.
MEETING_OVER_LATER_GOAL = 1.5, 3, 6, 20
#: Then these are the first temperature, from and to, and the last, in changed guests or breaks.
LATER_GOAL_HEAT, LATER_GOAL_COLD = (0.2, 0.5), 0.1
#: Temperatures grow with this power of the meetings that it costs to undo a conflict.
SEAT_HEAT_GROWTH = 1.3
#: Their factor on a start that is worth keeping, from and to.
SEAT_WARM_HEAT = 0.5, 1
#: A table too many for two of different roles costs a conflict in the end, and at first this share.
MEETING_TWICE_PRICE = 0.3, 0.6
#: For two of one role: the conflicts that it costs at first, from and to, and in the end.
MATES_PRICE, LAST_MATES_PRICE = (0.7, 1.1), 1.4
#: This share of the attempts at a complete plan has chains, where they suit.
SEATS_CHAIN_ATTEMPTS = 0.6
#: The factor on the shares of `seat_search` for a plain instance.
SEATS_PLAIN_PROMISE = 0.4

# goal_search

#: A tactic's first attempt has so much work, and one on seats so much more for each of them.
TACTIC_FIRST_WORK, TACTIC_WORK_A_SEAT = 20_000, 10
#: With fewer seats than this, it has less.
TACTIC_FULL_SEATS = 200
#: Each attempt has so many times the work of the last.
TACTIC_GROWTH = 1.25
#: A tactic that does worse than the best plan gets up to so many times less work.
TACTIC_MOST_LAG = 12
#: So does one for a later goal, while an earlier one is open.
LATER_GOAL_HANDICAP = 4
#: The price of a missed meeting of two groups is drawn from these. A conflict costs 8.
MISS_PRICES = 8, 9, 12
#: This share of the group annealer's attempts forms its groups anew.
REGROUPED_STARTS = 0.3
#: The most groups, and the most suppliers, that a plain stand-in leaves out.
MOST_LEFT_OUT = 3
#: Its schedule is worth keeping, and gets this share of the usual heat.
DESIGN_HEAT = 0.8
#: The work of a tactic on groups counts so many times. That of one on a stand-in counts so many
#: times, and as much again for each group and supplier that it leaves out.
GROUPS_HANDICAP, STAND_IN_HANDICAP = 0.4, 1.5
#: A plan of groups goes on to the seat annealer if it is within so many times the best plan's
#: excess over the bound, and so much more.
NEAR_THE_BEST = 1.3, 4
#: The factor on the engine's shares where the number of dinners is not fixed.
GOALS_OPEN_LENGTH = 0.4

# mixer_search. Its temperatures are in missed pairs.

#: It is left out above so many people.
MIXING_MAX_PEOPLE = 2_000
#: A run cools in about so many stages, of at most so much work.
MIXING_STAGES, MIXING_LONGEST_STAGE = 20, 30_000
#: A start's first run has so much work for each seat, up to so much in all.
MIXING_WORK_A_SEAT, MIXING_FIRST_WORK = 30, 200_000
#: Each later run has this share of the work that the start has had.
MIXING_GROWTH = 0.6
#: The first and last temperature, from random seats and from a good plan.
MIXING_HEAT, MIXING_WARM_HEAT = (0.25, 0.105), (0.17, 0.1)
#: Where all pairs could meet, at tables of eight or more, they are higher by this share.
MIXING_DENSE_HEAT = 0.8
#: The factor on both engines' shares where the event has goals that they ignore.
MIXING_OTHER_GOALS = 0.15
#: So many designs serve as starts. The work of a good start counts so many times.
MIXING_DESIGNS, MIXING_WARM_HANDICAP = 2, 4
#: The work of the start that has done worst counts at most so many times.
MIXING_LONGEST_WAIT = 20
#: This share of the runs has a table more than everybody needs, if the room has one.
MIXING_SPARE_TABLE = 0.3
#: The temperatures have a random factor, from and to.
MIXING_HEAT_VARIATION = 0.85, 1.15

# mixer_orbits

#: It is left out above so many people.
MIXING_ORBITS_MAX_PEOPLE = 300
#: A group is tried if it leaves about so many orbits of seats, from and to.
MIXING_ORBITS_SEATS = 8, 120
#: How often a base dinner is dealt before its layout is given up.
MIXING_DEALS = 3
#: This share of the new layouts varies a good one: the best of so many groups' best.
MIXING_ORBITS_VARYING, MIXING_ORBITS_TOURNAMENT = 0.7, 8
#: New layouts get this share of the work.
MIXING_ORBITS_DRAWING = 0.65
#: A layout's first run has so much work for each seat of a base table. Later ones have up to that.
MIXING_ORBITS_WORK_A_SEAT, MIXING_ORBITS_MOST_WORK = 20, 40_000
#: The first and last temperature, in orbits of missed pairs.
MIXING_ORBITS_HEAT = 0.35, 0.15
#: A plan goes on without its symmetry if it is within so many times the best one's excess,
MIXING_ORBITS_NEAR = 1.5
#: with so much work for each seat, and at these temperatures.
MIXING_LOOSEN_WORK_A_SEAT, MIXING_LOOSEN_HEAT = 10, (0.13, 0.1)

# pair_dates

#: The first and last temperature; the price of a guest's idle dinners, as a factor and a power;
#: and the price of a table too many. A break costs 1.
PAIR_RECIPES = (
    (0.5, 0.15, 0.4, 1, 1.0),
    (0.8, 0.25, 1.6, 0.5, 3.0),
    (0.4, 0.2, 0.7, 0.5, 2.0),
    (0.3, 0.15, 0.3, 0.5, 1.5),
)
#: The steps for each meeting in the first cooling. They double up to the second number.
PAIR_STEPS_A_MEETING = 4_000, 64_000
PAIR_STAGES, PAIR_STAGE_STEPS, PAIR_STEP_WORK = 40, (10_000, 500_000), 0.04
#: What it yields while it waits for a plan whose breaks are open.
PAIR_IDLE_WORK = 200_000
#: The factor on its shares if meetings must be missed, or while the dinners are open.
PAIR_EARLY_PROMISE = 0.1

# Before the search

#: Linear programs of up to so much work run at once. Larger ones run in a worker that can be ended.
QUICK_PROGRAM_WORK = 300_000
#: The seconds that such a worker may run over the limit.
PROGRAM_GRACE = 0.3
#: The flow that bounds the missed weight may take this share of the time that is left.
FLOW_SHARE = 0.3

# The portfolio

#: A lane reports, and hears the news, after so much work.
LANE_TURN_WORK = 20_000

# Turns of the portfolio and the cubes, in seconds

#: The portfolio's first turn where cubes or cases are called for.
FIRST_PORTFOLIO_TURN = 2
#: A change of turn loses what the running solvers have learnt, so the other turns are long.
PORTFOLIO_TURN = 40
#: The first turn of the cases. They use all cores well, and those that are done stay done.
CASES_TURN = 28
#: Cubes get turns unasked from this promise of the exact formula on.
CUBES_LEAST_PROMISE = 0.5

# sat, in the portfolio

#: Formulas above this size only take time from the other engines.
PORTFOLIO_CLAUSES = 3_000_000

# sat: its encodings, and its share

#: Beyond these sizes few formulas are ever decided.
SAT_PROMISING_CLAUSES, SAT_PROMISING_SUPPLIERS = 80_000, 12
#: The `company` encoding is promising up to so many suppliers.
SAT_COMPANY_SUPPLIERS = 16
#: With so few groups and dinners, sorting the suppliers leaves little to search,
SAT_FEW_GROUPS, SAT_FEW_DINNERS = 6, 8
#: and formulas of this size are still promising.
SAT_FEW_GROUPS_CLAUSES = 600_000
#: `matrix` decides most formulas of this size before `company` is built.
SAT_TINY_CLAUSES = 15_000
#: The least factor on its share.
SAT_LEAST_PROMISE = 0.02
#: The part of its work that goes to `itineraries` or `cells`, where one of them suits.
SAT_FIRST_PART = 0.7
#: `cells` suits so many suppliers, with at most so many groups and customers.
SAT_CELLS_SUPPLIERS, SAT_CELLS_GROUPS, SAT_CELLS_CUSTOMERS = range(12, 21), 4, 12
#: The part of `company` where counting is nearly tight, and where guests also have evenings off.
SAT_COMPANY_PART, SAT_COMPANY_LOOSE_PART = 0.5, 0.8

# sat: its budgets

#: The conflicts of the first round.
SAT_FIRST_CONFLICTS = 4_000
#: This turns a budget of conflicts into an outside solver's time.
SAT_CONFLICTS_A_SECOND = 10_000
#: Budgets count conflicts in `matrix`. One in `company` takes about as long as this many.
SAT_COMPANY_CONFLICT = 4
#: Paused solvers are kept for the next round while they hold no more clauses than this.
SAT_KEPT_CLAUSES = 4_000_000

# sat, for the goals after the dinners

#: It has its full share up to this size, and always this factor on it.
GOALS_SAT_CLAUSES, GOALS_SAT_LEAST_PROMISE = 12_000, 0.004
#: Breaks at tables for two are the exception: up to this size, its share has this factor.
PAIRS_SAT_CLAUSES, PAIRS_SAT_PROMISE = 1_000_000, 8
#: A goal is asked about once those before it are settled, or have stood still for so many rounds.
GOALS_SAT_PATIENCE = 2
#: For so many rounds in vain, it asks only for one break fewer than the best plan has.
BREAKS_ROUNDS_AT_THE_TOP = 4
#: What it yields while it waits for a shorter plan.
GOALS_SAT_IDLE_WORK = 100_000

# sat_grouped

#: The work that it leaves to cheaper engines before it counts a formula's cases.
GROUPED_DELAY = 50_000
#: The conflicts between two looks at the board, and the work of one.
GROUPED_SLICE, GROUPED_CONFLICT_WORK = 2_000, 50

# After the search. Seconds are of counted work.

#: The most for fewer repeats, and for the worst-off guest.
REPEATS_SECONDS, FAIRNESS_SECONDS = 5.0, 0.4
#: Events with fewer meetings get less, by the square.
FINISHING_FULL_MEETINGS = 200
#: It takes at most this share of the time limit.
FINISHING_SHARE = 0.25
#: What the search for new tablemates takes at least, for the square of the guests.
TABLEMATES_SECONDS_A_PAIR = 1.5e-6
#: What comfort takes for each seat besides its search, and what any limit allows for that.
COMFORT_SETUP_A_SEAT, COMFORT_ANY_SETUP = 1.5e-5, 0.7

# Repeats

#: The first attempt's share of the work.
REPEATS_FIRST_SHARE = 1 / 200
#: The group annealer's prices of a repeat and of a conflict are drawn from these.
REPEAT_AND_CONFLICT_PRICES = (4, 6), (4, 8), (6, 8), (3, 12)
#: Each attempt has so many times the work of the last.
REPEATS_GROWTH = 1.2
#: The group annealer's first temperature in repeats, from and to, and the last one's share of it.
REPEATS_HEAT, REPEATS_COOLING = (0.28, 0.38), 0.6
#: The seat annealer's price of a repeat, from and to, in first temperatures.
SEAT_REPEAT_PRICE = 1.5, 4
#: At first and in the end, that is at most so many of the lightest meetings.
SEAT_REPEAT_MOST_PRICE = 4, 0.9

# The worst-off guest, and new company. The unit is the lightest meeting.

#: The first and last temperature, at which no earlier goal is given up.
CAREFUL_HOT, CAREFUL_COLD = 0.12, 0.02
#: Of the squares of everybody's missed weight, and of a further table that two customers share.
SPREAD_PRICE, SAME_COMPANY_PRICE = 0.03, 0.2

# Comfort: its time

#: The seconds for 40 guests.
COMFORT_SECONDS_FOR_40_GUESTS = 1.0
#: The random orders in which it looks for customers who can each lead a group.
COMFORT_REGROUPING_TRIES = 200
#: The time grows with this power of the guests, up to so many seconds.
COMFORT_GROWTH, COMFORT_MOST_SECONDS = 1.2, 5.0
#: The search for the fewest breaks has dated the meetings, and leaves comfort little but tables.
COMFORT_SHARE_AFTER_BREAKS = 0.15
#: A larger event gets less, since building, checking and printing its plan take that time.
COMFORT_FULL_GUESTS = 200
#: Beyond so many guests, or guests times dinners, setting up would take longer than the search may.
COMFORT_MOST_GUESTS, COMFORT_MOST_EVENINGS = 1_500, 500_000

# Comfort: its annealing. Prices and temperatures are in evenings off.

#: The price of a change of table.
COMFORT_CHANGE_PRICE = 12
#: The first temperature for each guest, and the last one.
COMFORT_HEAT_A_GUEST, COMFORT_COLD = 0.4, 0.3
#: The shares of its time for new tablemates, and for each stage that saves days.
COMFORT_MIXING_SHARE, COMFORT_DAYS_SHARE = 0.2, 0.3
#: The first and last temperature there, in days of one guest.
COMFORT_DAYS_HEAT = 0.6, 0.1
#: More seconds than this for each pair of tables find nothing new in a small plan.
COMFORT_SECONDS_A_PAIR = 0.0003
#: It cools in about so many stages.
COMFORT_STAGES = 40
#: The groups' first cooling has this share of their time. The second has this share of its heat.
COMFORT_HOT_SHARE, COMFORT_REHEAT = 0.75, 1 / 8
