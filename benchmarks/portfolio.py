"""The default search beside `--method sat`, on instances that need the exact formula."""

import json

from report import bdp_sat, flags, print_table

from bdp_sat import Instance

INSTANCES = [
    (6, 30, 6, 5, 1),
    (5, 45, 5, 9, 1),
    (6, 32, 6, 8, 1),
    (3, 12, 5, 3, 1),
    (2, 12, 5, 4, 1),
    (3, 10, 7, 4, 2),
    (3, 9, 9, 4, 2),
    (2, 9, 9, 4, 2),
    (1, 11, 9, 3, 2),
    (4, 9, 13, 4, 3),
]


def close(instance: Instance, method: str) -> tuple[float, float]:
    """Seconds on the clock, and on all cores together."""
    options = ("--method", method, "--time-limit", 300, "--format", "json")
    run = bdp_sat("optimize", *flags(instance), *options)
    if json.loads(run.output)["status"] != "optimal":
        raise AssertionError(f"--method {method} left {instance} open")
    return run.seconds, run.cpu_seconds


def main() -> None:
    times = {}
    for instance in (Instance(*numbers) for numbers in INSTANCES):
        times[str(instance)] = [*close(instance, "sat"), *close(instance, "auto")]
    times["total"] = [sum(column) for column in zip(*times.values(), strict=True)]
    rows = [[name, *(f"{seconds:.1f}" for seconds in row)] for name, row in times.items()]
    print_table(["(t,s,c,σ,γ)", "`--method sat`", "its CPU", "default", "its CPU"], rows)
    print(f"The default takes {times['total'][2] / times['total'][0]:.2f} times as long.")


if __name__ == "__main__":
    main()
