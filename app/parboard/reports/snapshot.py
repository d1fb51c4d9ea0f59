"""The board on one page, to carry on with paper."""

from parboard.domain.accountability.movement import head_count
from parboard.domain.alerting.standing import alerts
from parboard.domain.ics.command import commander
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import holder_name, tag_labels
from parboard.domain.model.state import DISPATCHED, Person, State
from parboard.domain.model.terms import SearchKind, SearchStatus, Term
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import duration, joined, listed
from parboard.domain.safety.air import by_passport
from parboard.domain.safety.par import is_unconfirmed, next_par
from parboard.domain.search.places import search_places
from parboard.domain.search.searches import SEARCH_WORDS, search_of
from parboard.domain.search.victims import unresolved, victims, whereabouts
from parboard.domain.status import counts
from parboard.reports import casualties
from parboard.reports.paper import LEADING, Page, shortened
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_TOP, _BOTTOM = 84, 570
_MOST_ALERTS = 12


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
    relief = state.units[first.unit].relieved_by
    relieved = f"RELIEVED by {state.unit(relief).name}" if relief and not first.apart else ""
    return [
        (_Style.CREW, joined(unit, air, first.task[:60], f"since {source.time(first.since)}", relieved)),
        (_Style.NAMES, listed(map(name, people))),
    ]


def _under(heading: str, lines: Block) -> list[Block]:
    """Each line is a block of its own, so that a long list can run on to the next column."""
    if not lines:
        return []
    return [[(_Style.PLACE, heading), lines[0]], *([line] for line in lines[1:])]


def _victims(state: State) -> list[Block]:
    """Those not accounted for come first, each with a box to tick."""
    resolved = [victim for victim in victims(state) if not victim.unresolved]
    lines: Block = []
    for victim in (*unresolved(state), *resolved):
        words = joined(f"Victim {victim.number} {whereabouts(victim)}", victim.description[:60], by=": ")
        lines.append((_Style.CREW if victim.unresolved else _Style.NAMES, words))
    if triage := casualties.triage_line(state):
        lines.append((_Style.NAMES, triage))
    return _under(casualties.victim_tally(state), lines)


def _search_words(source: Source, place: str) -> str:
    parts = []
    for kind in SearchKind:
        search = search_of(source.state, place, kind)
        if search.status != SearchStatus.NOT_BEGUN:
            crew = f"({source.state.unit(search.crew).name})" if search.crew else ""
            parts.append(joined(kind, SEARCH_WORDS[search.status], source.time(search.at), crew, by=" "))
    return listed(parts)


def _searches(source: Source) -> list[Block]:
    searches = {place: _search_words(source, place) for place in search_places(source.state)}
    lines: Block = [(_Style.NAMES, f"{place}: {words}") for place, words in searches.items() if words]
    not_begun = listed(place for place, words in searches.items() if not words)
    if lines and not_begun:
        lines.append((_Style.NAMES, f"Not begun: {not_begun}"))
    return _under("Searches", lines)


def _injuries(source: Source) -> list[Block]:
    lines: Block = [(_Style.NAMES, casualties.injury_line(source, each)) for each in source.state.injuries.values()]
    return _under("Injuries and exposures", lines)


def _par_words(source: Source) -> str:
    state = source.state
    if state.par is None:
        due = next_par(state)
        return f"next PAR {source.time(due)}" if due else ""
    if state.par.places:
        return f"PAR OPEN for {listed(state.par.places, 3)} only: [?] is unconfirmed"
    return "PAR OPEN: [?] is unconfirmed"


def _blocks(source: Source, state: State) -> list[Block]:
    tags, people = tag_labels(state), state.on_scene()
    standing = [alert.text for alert in alerts(state, source.end)]
    if len(standing) > _MOST_ALERTS:
        standing[_MOST_ALERTS:] = [f"and {len(standing) - _MOST_ALERTS} more"]
    blocks = _under("ALERTS", [(_Style.NAMES, text) for text in standing])
    for place in sorted(state.places.values(), key=lambda each: not each.hazard):
        here = [person for person in people if person.place == place.name]
        crews = [_crew(source, tags, group) for group in by_passport(here).values()]
        if crews:
            heading = joined(f"{place.name}: {head_count(here)}", "HAZARD ZONE" if place.hazard else "")
            crews[0].insert(0, (_Style.PLACE, heading))
        blocks += crews
    if coming := listed(unit.name for unit in state.passports() if unit.status == DISPATCHED):
        blocks.append([(_Style.PLACE, "Responding"), (_Style.NAMES, coming)])
    return blocks + _victims(state) + _searches(source) + _injuries(source)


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
    facts = joined(
        f"{total.on_scene} on scene, {total.in_hazard} in the hazard zone",
        f"{total.in_rehab} in rehab, {total.missing} missing",
        leader and f"IC {holder_name(state, leader)}",
        state.strategy,
        _par_words(source),
        by="  |  ",
    )
    for page in sheets:
        page.text(
            36, 54, shortened(f"BOARD AT {source.time(source.end, True)}: {source.name}", 720, 16, True), 16, True
        )
        page.text(36, 72, shortened(facts, 720, 10), 10)
    return sheets
