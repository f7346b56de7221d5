"""One hard formula on one core, and split into cubes on several."""

import argparse
import json

from report import bdp_sat, flags, print_table

from bdp_sat import Instance


def measure(formula: list[object], jobs: int) -> tuple[float, float]:
    """The seconds on the clock, and those of all processes."""
    run = bdp_sat("solve", *formula, "--jobs", jobs, "--format", "json")
    if (status := json.loads(run.output)["status"]) != "unsatisfiable":
        raise AssertionError(f"the answer is {status}, and only a refutation compares fairly")
    return run.seconds, run.cpu_seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instance", default="3,14,10,4,3", metavar="T,S,C,SIGMA,GAMMA")
    parser.add_argument("--dinners", type=int, default=6)
    parser.add_argument("--encoding", default="cells")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    t, s, c, sigma, gamma = map(int, options.instance.split(","))
    formula: list[object] = [*flags(Instance(t, s, c, sigma, gamma))]
    formula += ["--dinners", options.dinners, "--encoding", options.encoding]
    times = {jobs: measure(formula, jobs) for jobs in (1, options.jobs)}
    print_table(
        ["jobs", "seconds", "CPU seconds", "speed-up"],
        [
            [jobs, f"{clock:.1f}", f"{cpu:.1f}", f"{times[1][0] / clock:.2f}"]
            for jobs, (clock, cpu) in times.items()
        ],
    )


if __name__ == "__main__":
    main()
