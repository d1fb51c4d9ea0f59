"""What was reported of the fire, each part under the time that it was entered."""

from parboard.domain.history.reports import PARTS, STRATEGY, Piece
from parboard.domain.model.incident import FACTS, report_sentence
from parboard.domain.model.words import sentence_case
from parboard.reports.source import Source


def _sentence(text: str) -> str:
    return f"{sentence_case(text.rstrip('.'))}."


def _words(piece: Piece) -> str:
    strategy = piece.parts.get(STRATEGY, "")
    return report_sentence(piece.parts, strategy) or _sentence(f"{strategy} strategy")


def first_report(source: Source) -> str:
    first = source.history.reports.first()
    if first is None:
        return ""
    opening, *added = (
        f"{source.stamp(piece.at)} {_words(piece)}" for piece in first.pieces
    )
    return " Added ".join([opening, *added])


def _in_order(source: Source, found: list[tuple[float, str]]) -> str:
    return " ".join(
        f"{source.stamp(at)} {_sentence(text)}" for at, text in sorted(found)
    )


def latest_conditions(source: Source) -> str:
    """The last word on the fire as a whole, even if that was the first report, and each
    place's own.
    """
    reports = source.history.reports
    found = [
        (at, f"{place}: {text}") for place, (at, text) in reports.from_places.items()
    ]
    found += [
        (span.start, span.value)
        for span in reports.facts["conditions"].spans
        if span.ended is None
    ]
    return _in_order(source, found)


def other_reports(source: Source) -> str:
    """What else still stands at the period's end, and is not in the first report."""
    reports = source.history.reports
    later = {(at, part) for at, part, _ in reports.later() if part != "conditions"}
    found = [
        (span.start, span.value) for span in reports.alarm.spans if span.ended is None
    ]
    for part in (*PARTS, "weather"):
        for span in reports.facts[part].spans:
            if span.ended is None and (
                part == "weather" or (span.start, part) in later
            ):
                found.append((span.start, f"{FACTS[part]}: {span.value}"))
    return _in_order(source, found)
