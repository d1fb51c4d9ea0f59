"""The code is written for a reader in a hurry: a choice is an `if`, not a product."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "app" / "parboard"


def is_sequence_literal(node):
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str | bytes)
    return is_text or isinstance(node, ast.JoinedStr | ast.List | ast.Tuple)


def is_condition(node):
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    if isinstance(node, ast.BoolOp):
        return any(map(is_condition, node.values))
    if isinstance(node, ast.Call):
        return isinstance(node.func, ast.Name) and node.func.id in (
            "bool",
            "any",
            "all",
        )
    return isinstance(node, ast.Compare)


def multiplies_by_a_condition(node):
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    sides = node.left, node.right
    return any(map(is_sequence_literal, sides)) and any(map(is_condition, sides))


def is_a_choice_used_as_a_statement(node):
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.IfExp)


def compact_lines(source):
    nodes = ast.walk(ast.parse(source))
    return [
        node.lineno
        for node in nodes
        if multiplies_by_a_condition(node) or is_a_choice_used_as_a_statement(node)
    ]


def test_nothing_is_multiplied_by_a_condition_and_no_choice_is_a_statement():
    found = []
    for path in PACKAGE.rglob("*.py"):
        name = path.relative_to(PACKAGE)
        found += [
            f"{name}:{line}" for line in compact_lines(path.read_text(encoding="utf-8"))
        ]
    assert found == []


@pytest.mark.parametrize(
    "source",
    [
        "'s' * (count != 1)",
        "f'{name} held' * bool(held)",
        "(not ready) * [name]",
        "(name,) * any(people)",
        "'x' * (practice and not blank)",
        "show() if shown else hide()",
    ],
)
def test_the_check_finds_each_form(source):
    assert compact_lines(source) == [1]


def test_repeating_by_a_number_is_allowed():
    assert compact_lines("[''] * len(columns) + ['I' * level]") == []
