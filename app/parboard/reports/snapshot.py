"""The board on one page, to carry on with paper."""

from parboard.domain.accountability.movement import head_count
from parboard.domain.alerting.standing import alerts
from parboard.domain.ics.command import commander
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import holder_name, tag_labels
from parboard.domain.model.state import DISPATCHED, Person, State
from parboard.domain.model.terms import Term
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import duration, joined, listed
from parboard.domain.safety.air import by_passport
from parboard.domain.safety.par import is_unconfirmed, next_par
from parboard.domain.status import counts
from parboard.reports.paper import LEADING, Page, shortened
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_TOP, _BOTTOM = 84, 570


class _Style(Term):
    PLACE = "place"
    CREW = "crew"
    NAMES = "names"


Block = list[tuple[_Style, str]]


def _crew(source: Source, tags: dict[PersonId, str], people: list[Person]) -> Block:
    state, now, first = source.state, source.end, people[0]

    def name(person: Person) -> str:
        tag = "crew unknown" if person.stand_in else tags[person.id]
        if person.missing:
            return f"{tag}[MISSING]"
        if is_held(state, person, now):
            return f"{tag}[HELD]"
        return f"{tag}[?]" if is_unconfirmed(state, person) else tag

    longest = max(each.air.read(now) for each in people)
    air = f"INSIDE, air {duration(longest)}" if first.inside else ""
    apart = " (apart)" if first.apart else ""
    unit = f"{state.units[first.unit].name}{apart} ({head_count(people) or '?'})"
    return [
        (_Style.CREW, joined(unit, air, first.task[:60], f"since {source.time(first.since)}")),
        (_Style.NAMES, listed(map(name, people))),
    ]


def _blocks(source: Source, state: State) -> list[Block]:
    tags, people = tag_labels(state), state.on_scene()
    standing = [alert.text for alert in alerts(state, source.end)]
    blocks = [[(_Style.PLACE, "ALERTS"), (_Style.NAMES, listed(standing, 12))]] if standing else []
    for place in sorted(state.places.values(), key=lambda each: not each.hazard):
        here = [person for person in people if person.place == place.name]
        crews = [_crew(source, tags, group) for group in by_passport(here).values()]
        if crews:
            heading = joined(f"{place.name}: {head_count(here)}", "HAZARD ZONE" if place.hazard else "")
            crews[0].insert(0, (_Style.PLACE, heading))
        blocks += crews
    if coming := listed(unit.name for unit in state.passports() if unit.status == DISPATCHED):
        blocks.append([(_Style.PLACE, "Responding"), (_Style.NAMES, coming)])
    return blocks


def _set(blocks: list[Block], size: float, columns: int) -> list[Page]:
    room, line, pages = 720 / columns, size * LEADING, [Page(landscape=True, bookmark="Board snapshot")]
    column, y = 0, float(_TOP)
    for block in blocks:
        wrapped = [(kind, wrap(text, room - size - 12, size, kind != _Style.NAMES)) for kind, text in block]
        if y > _TOP and y + sum(len(lines) + 0.3 for _, lines in wrapped) * line > _BOTTOM:
            column, y = (column + 1) % columns, _TOP
            if column == 0:
                pages.append(Page(landscape=True))
        page, left = pages[-1], 36 + column * room
        for kind, lines in wrapped:
            if kind == _Style.PLACE:
                page.box(left, y, left + room - 6, y + len(lines) * line + 1, 0.6, "#dddddd")
            elif kind == _Style.CREW:
                page.checkbox(left, y + 1, side=size * 0.85)
            y = page.lines(left + size + 2, y + 0.5, lines, size, kind != _Style.NAMES) + line * 0.25
    return pages


def pages(source: Source) -> list[Page]:
    state = source.state
    blocks = _blocks(source, state)
    for size, columns in ((11, 3), (9, 3), (8, 4), (7, 4), (6, 5), (5, 6), (4.5, 6)):
        if len(sheets := _set(blocks, size, columns)) == 1:
            break
    total, leader = counts(state), commander(state)
    par = (
        "PAR OPEN: [?] is unconfirmed" if state.par else next_par(state) and f"next PAR {source.time(next_par(state))}"
    )
    facts = joined(
        f"{total.on_scene} on scene, {total.in_hazard} in the hazard zone",
        f"{total.in_rehab} in rehab, {total.missing} missing",
        leader and f"IC {holder_name(state, leader)}",
        state.strategy,
        par or "",
        by="  |  ",
    )
    for page in sheets:
        page.text(
            36, 54, shortened(f"BOARD AT {source.time(source.end, True)}: {source.name}", 720, 16, True), 16, True
        )
        page.text(36, 72, shortened(facts, 720, 10), 10)
    return sheets
