"""python -m tests.oracle.run --steps N --seed S"""

import argparse
import sys
import time
from collections import Counter
from dataclasses import dataclass, field

from tests.oracle.adapter import Board
from tests.oracle.incident import play
from tests.oracle.shrink import shrink
from tests.oracle.trial import ALL_CHECKS


@dataclass
class Result:
    """A step is one line typed at the board."""

    incidents: int = 0
    outcomes: Counter = field(default_factory=Counter)
    judged: Counter = field(default_factory=Counter)
    failed: Counter = field(default_factory=Counter)
    examples: dict = field(default_factory=dict)

    @property
    def steps(self):
        return self.outcomes.total()


def run(steps, seed, board_type=Board, examples=1):
    result = Result()
    while result.steps < steps:
        trial = play(f"{seed}/{result.incidents}", board_type)
        result.incidents += 1
        result.outcomes += trial.outcomes
        result.judged += trial.judged
        for failure in trial.failures:
            result.failed[failure.check] += 1
            if result.failed[failure.check] <= examples:
                result.examples.setdefault(failure.check, []).append(failure)
    return result


def report(result):
    outcomes = ", ".join(f"{count:,} {outcome.value}" for outcome, count in result.outcomes.most_common())
    lines = [f"{result.steps:,} steps in {result.incidents:,} incidents: {outcomes}", ""]
    lines.append(f"{'check':<36}{'judged':>12}{'failed':>8}")
    lines += [f"{check:<36}{result.judged[check]:>12,}{result.failed[check]:>8,}" for check in ALL_CHECKS]
    for failures in result.examples.values():
        for failure in map(shrink, failures):
            lines += ["", f"# {failure.check}: {failure.complaint}", *failure.script]
    return "\n".join(lines)


def main(arguments=None):
    parser = argparse.ArgumentParser(description="Checks the board against a simulated fireground.")
    parser.add_argument("--steps", type=int, default=20_000, help="how many lines to type")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--examples", type=int, default=1, help="how many scripts to print for each check that fails")
    options = parser.parse_args(arguments)
    started = time.perf_counter()
    result = run(options.steps, options.seed, examples=options.examples)
    seconds = time.perf_counter() - started
    print(report(result))
    print(f"\n{seconds:.0f} seconds, {result.steps / seconds:,.0f} steps a second")
    return 1 if result.failed else 0


if __name__ == "__main__":
    sys.exit(main())
