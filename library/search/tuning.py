"""The search's tuning constants. They change how fast it finds a plan, never what is true.

Work is in estimated microseconds, and temperatures are in broken rules. Most values are near the
best measured on the benchmark. Those of the inner loops are in kernel/c/tuning.h.
"""

# Cooling

#: A repair cools in about so many stages, of at most so many steps.
REPAIR_STAGES, LONGEST_REPAIR_STAGE = 6, 20_000
#: This share of a repair's steps cools. The rest are taken at the last temperature.
COOLING_SHARE = 0.7
#: A stage is at least so many times as long as the setup of its call into the kernel.
STAGE_OVER_SETUP = 10
