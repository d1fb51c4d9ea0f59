"""`parboard drill`: opens a drill, prints its key, or scores a recorded run."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import argparse


def run_drill(args: argparse.Namespace) -> int:
    import json

    from parboard.drills.debrief import as_json, as_text
    from parboard.drills.drill_file import load_drill
    from parboard.drills.key import key_script
    from parboard.drills.run import new_seed, prepared, score_a_log
    from parboard.store.department_file import load_department
    from parboard.store.home import Home
    from parboard.store.reading import read

    if args.seed is None and (args.key or args.score):
        args.usage_error("--key and --score need the drill's --seed")
    if args.json and not args.score:
        args.usage_error("--json goes with --score")
    drill = load_drill(args.name)
    department = load_department(Home().department_file)
    seed = new_seed() if args.seed is None else args.seed
    if args.score:
        score = score_a_log(drill, seed, department, read(args.score).journal)
        print(json.dumps(as_json(score), indent=2) if args.json else as_text(score))
        return 0
    scenario = prepared(drill, seed, department)
    if args.key:
        print(key_script(scenario))
        return 0
    from parboard.ui.shell.launch import launch

    return launch(None, demo=False, drill=scenario)
