"""python -m tests.oracle.run --steps N --seed S"""

import argparse
import sys
import time
from collections import Counter
from dataclasses import dataclass, field
from functools import partial
from multiprocessing import Pool

from tests.oracle import incident
from tests.oracle.adapter import Board
from tests.oracle.shrink import shrink
from tests.oracle.trial import ALL_CHECKS as ACCOUNT_CHECKS
from tests.oracle.truth import claims, fire

ALL_CHECKS = (*claims.CHECKS, *ACCOUNT_CHECKS)
# What is counted, what is wrong with some of them, and the largest share that may be
# so.
CAPS = {
    "people truly inside": ("with no claim made", 0.15),
    "steps with someone inside": ("with no claim made", 0.10),
    "tags in the account": ("with no claim made", 0.10),
    "steps of the account": ("after terminating", 0.10),
    "people truly outside": ("shown inside", 0.15),
}
# A share of fewer than this says little.
_ENOUGH = 1000


@dataclass
class Result:
    """A step is one line typed at the board."""

    incidents: int = 0
    outcomes: Counter = field(default_factory=Counter)
    judged: Counter = field(default_factory=Counter)
    failed: Counter = field(default_factory=Counter)
    reach: Counter = field(default_factory=Counter)
    examples: dict = field(default_factory=dict)

    @property
    def steps(self):
        return self.outcomes.total()

    def share(self, counted):
        return self.reach[counted, True] / max(
            1, self.reach[counted, True] + self.reach[counted, False]
        )

    @property
    def past_their_caps(self):
        enough = (
            each
            for each in CAPS
            if self.reach[each, True] + self.reach[each, False] >= _ENOUGH
        )
        return [each for each in enough if self.share(each) > CAPS[each][1]]


def _play(seed, board_type, number):
    """Fires of the two kinds take turns."""
    return (incident, fire)[number % 2].play(f"{seed}/{number // 2}", board_type)


def _tally(seed, board_type, number):
    trial = _play(seed, board_type, number)
    return trial.outcomes, trial.judged, trial.reach, bool(trial.failures)


def run(steps, seed, board_type=Board, examples=1, mapped=map):
    """`mapped` may share the fires among processes.

    One that fails is played again here, for its script.
    """
    result = Result()
    for number, (outcomes, judged, reach, failed) in enumerate(
        mapped(partial(_tally, seed, board_type), range(steps))
    ):
        result.incidents += 1
        result.outcomes += outcomes
        result.judged += judged
        result.reach += reach
        for failure in _play(seed, board_type, number).failures if failed else ():
            print(
                f"Fire {number} failed {failure.check}: {failure.complaint}",
                file=sys.stderr,
                flush=True,
            )
            result.failed[failure.check] += 1
            cause = failure.check, failure.history[-1].said.kind if number % 2 else ""
            if len(result.examples.setdefault(cause, [])) < examples:
                result.examples[cause].append(failure)
        if result.steps >= steps:
            break
    return result


def report(result):
    outcomes = ", ".join(
        f"{count:,} {outcome.value}" for outcome, count in result.outcomes.most_common()
    )
    lines = [
        f"{result.steps:,} steps in {result.incidents:,} incidents: {outcomes}",
        "",
    ]
    lines.append(f"{'check':<36}{'judged':>12}{'failed':>8}")
    lines += [
        f"{check:<36}{result.judged[check]:>12,}{result.failed[check]:>8,}"
        for check in ALL_CHECKS
    ]
    lines.append("")
    for counted, (what, cap) in CAPS.items():
        verdict = "PAST ITS CAP" if counted in result.past_their_caps else "cap"
        lines.append(
            f"{result.share(counted):6.1%} of {counted} {what}; {verdict} {cap:.0%}"
        )
    return "\n".join(lines)


def scripts(result):
    lines = []
    for (check, kind), failures in result.examples.items():
        for failure in map(fire.shrink if kind else shrink, failures):
            lines += [
                "",
                f"# {check}{kind and f', after {kind}'}: {failure.complaint}",
                *failure.script,
            ]
    return "\n".join(lines)


def main(arguments=None):
    parser = argparse.ArgumentParser(
        description="Checks the board against a simulated fireground."
    )
    parser.add_argument(
        "--steps", type=int, default=20_000, help="how many lines to type"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--examples",
        type=int,
        default=1,
        help="how many scripts to print for each check that fails",
    )
    parser.add_argument(
        "--jobs",
        type=int,
        default=1,
        help="how many processes play; the result is the same",
    )
    options = parser.parse_args(arguments)
    started = time.perf_counter()
    with Pool(options.jobs) as pool:
        result = run(
            options.steps, options.seed, examples=options.examples, mapped=pool.imap
        )
    seconds = time.perf_counter() - started
    print(report(result))
    print(
        f"\n{seconds:.0f} seconds, {result.steps / seconds:,.0f} steps a second",
        flush=True,
    )
    print(scripts(result))
    return 1 if result.failed or result.past_their_caps else 0


if __name__ == "__main__":
    sys.exit(main())
