"""ICS 205, Incident Radio Communications Plan."""

from parboard.domain.model.terms import ListKind
from parboard.reports.forms.kit import Form, paged, ruled
from parboard.reports.paper import Page
from parboard.reports.source import Source

_EDGES = (36, 68, 90, 176, 275, 337, 383, 437, 482, 536, 594, 756)
_HEADS = (
    "Zone Grp.",
    "Ch #",
    "Function",
    "Channel Name/Trunked Radio System Talkgroup",
    "Assignment",
    "RX Freq\nN or W",
    "RX\nTone/NAC",
    "TX Freq\nN or W",
    "TX\nTone/NAC",
    "Mode\n(A, D, or M)",
    "Remarks",
)


def pages(source: Source) -> list[Page]:
    form = Form(source, "205", "INCIDENT RADIO COMMUNICATIONS PLAN", landscape=True)
    state = source.state
    listed = (item.rpartition(":") for item in state.lists.get(ListKind.CHANNEL, ()))
    channels = [(function.strip(), name.strip(), "") for function, _, name in listed]
    channels += [
        ("", place.channel, place.name)
        for place in state.places.values()
        if place.channel
    ]
    for sheet in paged(
        ruled((("", "", *channel, *[""] * 6) for channel in channels), _EDGES, 32.9), 8
    ):
        page = form.new_page()
        form.block((36, 56, 266, 104), "1. Incident Name:", source.name)
        form.block((266, 56, 509, 104), "2. Date/Time Prepared:")
        form.field(271, 82, "Date:", source.date(source.printed), 500)
        form.field(271, 96, "Time:", source.time(source.printed), 500)
        form.period(509, 756, 56, 104, "3.", under=True)
        form.block((36, 104, 756, 120), "4. Basic Radio Channel Use:")
        form.heads(_EDGES, 120, 156, _HEADS, size=9)
        form.grid(_EDGES, 156, 32.9, 8, sheet)
        page.box(36, 120, 756, 419)
        form.block(
            (36, 419, 756, 522),
            "5. Special Instructions:",
            "\n".join(f"{each} is in force." for each in state.restrictions),
        )
        page.box(36, 522, 756, 558)
        form.signed(535, "6. Prepared by", "(Communications Unit Leader):", title=False)
        form.tag(541, "ICS 205", iap=True, end=324)
    return form.finish()
