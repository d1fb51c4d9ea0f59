"""The explanations that have been given of deviations and overrides (CMD-12).

The latest for each stands.
"""

from math import inf

from parboard.domain.ics.finishing import Explained
from parboard.domain.log.journal import Journal


class Explanations:
    def __init__(self, journal: Journal) -> None:
        standing = (
            entry for entry in reversed(journal.entries) if journal.stands(entry)
        )
        self._given = [
            event
            for entry in standing
            for event in entry.events
            if isinstance(event, Explained)
        ]
        self._used: list[Explained] = []

    def of_an_override(self, entry: int) -> str:
        return next((each.text for each in self._given if each.entry == entry), "")

    def of_a_deviation(
        self, rule: str, began: float, ended: float | None, about: str
    ) -> str:
        """The latest explanation that fits the deviation, or an empty string.

        The match is loose, since a typed one gives only the rule's number and a minute,
        and a correction may move a deviation's start.
        """
        last = inf if ended is None else ended
        fitting = [
            each
            for each in self._given
            if each.rule in (rule, rule.partition(",")[0])
            and began // 60 <= each.began // 60
            and each.began <= max(last, began + 59)
            if each.about in ("", about)
        ]
        self._used += fitting
        return fitting[0].text if fitting else ""

    def unused(self) -> list[Explained]:
        """Explanations of deviations that a correction has since removed or moved.

        Call it only after `of_a_deviation` has been called for every deviation.
        """
        return [
            each
            for each in reversed(self._given)
            if each.rule and each not in self._used
        ]
