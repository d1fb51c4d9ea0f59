"""The paper sheet for a medic who works away from the laptop: the names filled in, and
room to write.
"""

from functools import partial
from itertools import accumulate, pairwise

from reportlab.platypus import Flowable

from parboard.domain.model.measures import temperature_unit
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.vitals import SIGNS, limits_in_force
from parboard.domain.model.words import joined, listed
from parboard.reports.blocks import Block, Drawing
from parboard.reports.flow import SIGNATURE_HEIGHT, Flow
from parboard.reports.medical.medic_rows import crews_on_scene, crews_that_came
from parboard.reports.medical.rehab_log import CONFIDENTIAL
from parboard.reports.paper import GREY, Page, shortened
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_COLUMNS = {
    "Name": 108,
    "Time": 40,
    **{sign.label: 40 for sign in SIGNS.values()},
    "Symptoms, fluids, care": 112,
}
_HEADS_HEIGHT = 24
_CREW_HEIGHT = 14
_LINE_HEIGHT = 18
# One line for the vitals on entry, and one for the recheck.
_PERSON_HEIGHT = 2 * _LINE_HEIGHT
_USUAL_CREW = 4
_FEWEST_BLANK_ROWS = 4


class _Crew(Block):
    """A crew of the usual size stays on one page.

    A larger one is named again where it runs on.
    """

    def __init__(self, title: str, names: list[str]) -> None:
        super().__init__()
        self._title, self._names = title, names

    def height_within(self, room: float) -> float:
        return _CREW_HEIGHT + _PERSON_HEIGHT * len(self._names)

    def split(self, availWidth: float, availHeight: float) -> list[Flowable]:
        fits = int((availHeight - _CREW_HEIGHT) // _PERSON_HEIGHT)
        if fits < _USUAL_CREW:
            return []
        continued = f"{self._title.removesuffix(', continued')}, continued"
        return [
            _Crew(self._title, self._names[:fits]),
            _Crew(continued, self._names[fits:]),
        ]

    def paint(self, page: Page, top: float) -> None:
        page.box(page.left, top, page.right, top + _CREW_HEIGHT, 0.7, GREY)
        page.text(
            page.left + 3,
            top + 10.5,
            shortened(self._title, page.right - page.left - 6, 9.5, True),
            9.5,
            True,
        )
        for index, name in enumerate(self._names):
            _person(page, top + _CREW_HEIGHT + _PERSON_HEIGHT * index, name)


class _BlankRows(_Crew):
    """Empty rows that fill the rest of the last page."""

    def height_within(self, room: float) -> float:
        self._names = [""] * int(
            (room - _CREW_HEIGHT - SIGNATURE_HEIGHT) // _PERSON_HEIGHT
        )
        return super().height_within(room)


def pages(source: Source) -> list[Page]:
    state = source.state
    flow = Flow("Medic's sheet", banner=CONFIDENTIAL)
    _begin_each_page(flow, source)
    crews = (
        crews_on_scene(state) if state.terminated is None else crews_that_came(state)
    )
    flow.add(
        *(
            _Crew(state.units[unit].name, _names(state, people))
            for unit, people in crews.items()
        )
    )
    flow.room_for(_CREW_HEIGHT + _PERSON_HEIGHT * _FEWEST_BLANK_ROWS + SIGNATURE_HEIGHT)
    flow.add(
        _BlankRows("Later arrivals and more rechecks: write the name and company", [])
    )
    flow.signature("Medic")
    return flow.pages()


def _names(state: State, people: list[Person]) -> list[str]:
    """A crew whose names are not known gets rows to write them in."""
    names = [full_name(state, person) for person in people if not person.stand_in]
    if any(person.stand_in for person in people):
        names += ["" for _ in range(_USUAL_CREW)]
    return names


def _begin_each_page(flow: Flow, source: Source) -> None:
    """Pages get separated, so each one has the limits."""
    settings = source.settings
    if not source.blank:
        flow.running.append(
            flow.lines(
                joined(source.name, f"names as of {source.date_time(source.end)}"),
                10,
                True,
            )
        )
    limits = (
        f"{limits_in_force(settings)} Symptoms: {listed(settings.symptoms)}. "
        f"Vitals on entry and every {settings.vitals_minutes} minutes until "
        "within limits; "
        f"every {settings.held_vitals_minutes} while held. "
        "Circle what is out of limits, and tell Command of a hold."
    )
    flow.running += [
        flow.lines(limits),
        Drawing(_HEADS_HEIGHT, partial(_heads, settings)),
    ]


def _heads(settings: Settings, page: Page, top: float) -> None:
    hints = _hints(settings)
    for head, (left, right) in zip(_COLUMNS, _spans(page), strict=True):
        middle = (left + right) / 2
        page.box(left, top, right, top + _HEADS_HEIGHT, 0.7, GREY)
        page.text(
            middle,
            top + 10,
            head.replace("°F", temperature_unit(settings)),
            8.5,
            bold=True,
            align=0.5,
        )
        page.text(middle, top + 20, hints.get(head, ""), 7.5, align=0.5)


def _hints(settings: Settings) -> dict[str, str]:
    """What is within limits, under each column's head."""
    systolic = f"{settings.systolic_low} to {settings.systolic_high - 1}"
    return {
        "Time": "24-hour",
        SIGNS["systolic"].label: systolic,
        SIGNS["diastolic"].label: f"under {settings.diastolic_high}",
        SIGNS["pulse"].label: f"up to {settings.pulse_high}",
        SIGNS["spo2"].label: f"{settings.spo2_low} and up",
        SIGNS["co"].label: f"up to {settings.co_high}",
        SIGNS["breathing"].label: "optional",
        SIGNS["temperature"].label: "optional",
    }


def _spans(page: Page) -> list[tuple[int, int]]:
    return list(pairwise(accumulate(_COLUMNS.values(), initial=page.left)))


def _person(page: Page, top: float, name: str) -> None:
    spans = _spans(page)
    for left, right in spans:
        page.box(left, top, right, top + _PERSON_HEIGHT, 0.7)
    left, right = spans[0]
    page.rule(right, page.right, top + _LINE_HEIGHT, 0.25)
    page.lines(left + 3, top + 2, wrap(name, right - left - 6, 9.5)[:3], 9.5)
