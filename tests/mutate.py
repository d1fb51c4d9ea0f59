"""Runs mutmut's mutants of the safety and rehab rules against the domain tests. See
docs/engineering/mutation.md.

`mutmut run` cannot name modules under app/, and collects the tests again for every
mutant. This collects them once, and tries each mutant in a fork with the tests that
reach its statement, until one fails.
"""

import argparse
import ast
import gc
import importlib
import json
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from difflib import ndiff
from pathlib import Path

import libcst as cst
import pytest
from _pytest.runner import runtestprotocol
from mutmut.mutation.file_mutation import create_mutations, deep_replace

DOMAIN = Path("app/parboard/domain").resolve()
SCOPE = (
    "safety/[!_]*.py",
    "rehab/[!_]*.py",
    "model/vitals.py",
    "model/evidence.py",
    "accountability/presumption.py",
    "accountability/escalation.py",
    "accountability/clocks.py",
    "accountability/resting.py",
    "accountability/hints.py",
    "accountability/indoors.py",
    "accountability/crossing.py",
    "accountability/decon.py",
    "accountability/air_left.py",
    "log/guard.py",
    "log/safer.py",
)
FILES = [path for pattern in SCOPE for path in sorted(DOMAIN.glob(pattern))]
TESTS = (
    "tests/domain",
    "tests/entry/test_free_words.py",
    "tests/entry/test_said_outright.py",
    "tests/promises/test_stored_incidents.py",
    "--ignore=tests/domain/test_state_machine.py",
)
RESULTS = Path("build/mutation.json")
SPEAKING = {
    "Refused": 0,
    "draft.say": 0,
    "draft.warn": 0,
    "draft.need_reason": 0,
    "draft.record": 1,
    "Alert": 1,
}


def without_wording(source):
    """The function's syntax tree with its refusals, log sentences and
    alert texts blanked.
    """
    tree, blank = ast.parse(source), ast.Constant("")
    for node in ast.walk(tree):
        if (
            isinstance(node, ast.Call)
            and (index := SPEAKING.get(ast.unparse(node.func))) is not None
        ):
            node.args[index : index + 1] = [blank]
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in (
            "sentence",
            "text",
        ):
            node.value = blank
    return ast.dump(tree)


def mutants(path):
    """Each mutant's function, the lines of its statement, its source and
    what it changes.
    """
    text = path.read_text(encoding="utf-8")
    module, mutations, *_ = create_mutations(str(path), text)
    statements = [
        node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.stmt)
    ]
    classes = [node for node in module.body if isinstance(node, cst.ClassDef)]
    owners = {
        method: f"{each.name.value}." for each in classes for method in each.body.body
    }
    for mutation in mutations:
        if isinstance(
            function := mutation.contained_by_top_level_function, cst.FunctionDef
        ):
            before = module.code_for_node(function)
            after = module.code_for_node(
                deep_replace(function, mutation.original_node, mutation.mutated_node)
            )
            line = mutation.source_span.start_line
            statement = [
                each for each in statements if each.lineno <= line <= each.end_lineno
            ][-1]
            changed = [
                row
                for row in ndiff(before.splitlines(), after.splitlines())
                if row[0] in "+-"
            ]
            yield {
                "function": owners.get(function, "") + function.name.value,
                "lines": range(statement.lineno, statement.end_lineno + 1),
                "source": after,
                "change": [f"{row[0]} {row[1:].strip()}" for row in changed],
                "wording": without_wording(before) == without_wording(after),
            }


def passes(test):
    arguments = test.callspec.params if hasattr(test, "callspec") else {}
    if set(test._fixtureinfo.argnames) != set(arguments):
        return not any(report.failed for report in runtestprotocol(test, log=False))
    try:
        test.obj(**arguments)
    except BaseException:
        return False
    return True


def lines_reached(test, files):
    """For each of the files, the lines that the test runs."""
    reached = {str(path): set() for path in files}

    def note(frame, event, argument):
        reached[frame.f_code.co_filename].add(frame.f_lineno)
        return note

    sys.settrace(
        lambda frame, *_: note if frame.f_code.co_filename in reached else None
    )
    passed = passes(test)
    sys.settrace(None)
    assert passed, f"{test.nodeid} fails with no mutation"
    return reached


def first_to_fail(path, mutant, tests, seconds):
    """Swaps the mutant in, in a fork. A test that hangs has failed."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            target = module = importlib.import_module(
                ".".join(path.relative_to(DOMAIN.parents[1]).parts)[:-3]
            )
            for name in mutant["function"].split("."):
                target = getattr(target, name)
            exec(mutant["source"], vars(module), made := {})
            target.__code__, target.__defaults__ = (
                made[name].__code__,
                made[name].__defaults__,
            )
            for index, test in enumerate(tests):
                signal.alarm(20)
                os.write(writing, b"%d " % index)
                if not passes(test):
                    os._exit(1)
                if time.process_time() > seconds:
                    break
            os._exit(0)
        finally:
            os._exit(2)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        tried = pipe.read().split()
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert code != 2, f"Could not try {mutant['change']}"
    return tests[int(tried[-1])] if code else None


class Run:
    def __init__(self, options):
        self.options = options
        self.files = [
            path for path in FILES if not options.only or path.stem in options.only
        ]
        keeps_verdicts = options.survivors or (options.only and RESULTS.exists())
        self.results = (
            json.loads(RESULTS.read_text(encoding="utf-8")) if keeps_verdicts else {}
        )

    def pytest_runtestloop(self, session):
        self.reached, self.cost = {}, {}
        for test in session.items:
            start = time.process_time()
            self.reached[test] = lines_reached(test, self.files)
            self.cost[test] = time.process_time() - start
        gc.freeze()
        left_alone = {path.stem for path in FILES if path not in self.files}
        results = {
            key: verdict
            for key, verdict in self.results.items()
            if key.split(".")[0] in left_alone
        }
        RESULTS.parent.mkdir(exist_ok=True)
        for path in self.files:
            results |= self.mutate(path)
            RESULTS.write_text(
                json.dumps(self.results | results, indent=1), encoding="utf-8"
            )
        RESULTS.write_text(json.dumps(results, indent=1), encoding="utf-8")
        print("\n", dict(Counter(verdict.split()[0] for verdict in results.values())))
        return True

    def mutate(self, path):
        results, kills, seen = {}, defaultdict(Counter), Counter()
        for mutant in mutants(path):
            key = " | ".join([f"{path.stem}.{mutant['function']}", *mutant["change"]])
            seen[key] += 1
            key += f" ({seen[key]})" if seen[key] > 1 else ""
            if mutant["wording"]:
                results[key] = "wording"
            elif self.options.survivors and self.results.get(key, "").startswith(
                "killed"
            ):
                results[key] = self.results[key]
            else:
                tests = self.likeliest_first(
                    path, mutant["lines"], kills[mutant["function"]]
                )
                if killer := first_to_fail(path, mutant, tests, self.options.seconds):
                    kills[mutant["function"]][killer] += 1
                else:
                    print(key, flush=True)
                results[key] = f"killed by {killer.nodeid}" if killer else "survived"
        return results

    def likeliest_first(self, path, lines, kills):
        """Tests that killed a neighbour, then the quickest test of each route through
        the file, then the rest.
        """
        routes, rank = Counter(), {}
        for test in sorted(self.cost, key=self.cost.get):
            if not (route := frozenset(self.reached[test][str(path)])).isdisjoint(
                lines
            ):
                rank[test] = (
                    -kills[test],
                    routes[route, test.originalname],
                    routes[route],
                )
                routes.update([route, (route, test.originalname)])
        return sorted(rank, key=rank.get)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", nargs="*", default=TESTS)
    parser.add_argument(
        "--survivors",
        action="store_true",
        help="keep the kills of the last run, and try the rest",
    )
    parser.add_argument(
        "--seconds",
        type=float,
        default=float("inf"),
        help="give up on a mutant after this long",
    )
    parser.add_argument(
        "--only",
        action="append",
        choices=[path.stem for path in FILES],
        metavar="STEM",
        help="mutate just this file, and keep the other verdicts; can be repeated",
    )
    options = parser.parse_args()
    sys.path.insert(0, str(DOMAIN.parents[1]))
    sys.exit(pytest.main(["-qs", "--tb=line", *options.tests], plugins=[Run(options)]))
