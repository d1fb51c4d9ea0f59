"""ICS 214, Activity Log: Command's, then one for each crew."""

from parboard.domain.model.glossary import positions
from parboard.domain.model.words import joined, listed
from parboard.reports.forms.activity import activity_rows
from parboard.reports.forms.kit import Form, Rows, paged, ruled
from parboard.reports.forms.staffing import commanders, position, titles
from parboard.reports.forms.unit_logs import Log, Resource, unit_logs
from parboard.reports.paper import GREY, Bookmark, Page
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_THIRDS, _LOG = (36, 216, 396, 576), (36, 131, 576)
_ROW = 16.03
_ROWS_ON_PAGE_1, _ROWS_ON_THE_REST = 24, 36
_TOP_OF_THE_REST = 90


def _rows(source: Source, log: Log) -> Rows:
    return ruled(activity_rows(source, log.lines, source.date_time), _LOG, 16)


def _first_page(form: Form, log: Log, rows: Rows) -> None:
    form.new_page(joined("ICS 214", log.title) if log.title else "")
    form.period_header(239)
    labels = ("3. Name:", "4. ICS Position:", "5. Home Agency (and Unit):")
    for left, label, text in zip(_THIRDS, labels, log.who, strict=False):
        form.block((left, 88, left + 180, 121), label, text)
    assigned = ruled(log.resources, _THIRDS, 16)
    if len(assigned) > 8:
        everyone = "\n".join(joined(*each) for each in log.resources)
        note = form.note(f"6. Resources Assigned, {log.title}", everyone)
        assigned[7:] = [[[f"(more: see note {note})"]]]
    form.block((36, 121, 576, 137), "6. Resources Assigned:")
    form.heads(_THIRDS, 137, 153, ("Name", "ICS Position", "Home Agency (and Unit)"))
    form.grid(_THIRDS, 153, 16.1, 8, assigned)
    form.block((36, 282, 576, 298), "7. Activity Log:")
    _activities(form, 282, _ROWS_ON_PAGE_1, rows)
    _footer(form, "ICS 214, Page 1")


def _continuation(form: Form, rows: Rows, adapted: str = "") -> None:
    form.new_page(adapted=adapted)
    form.period_header(239)
    form.block(
        (36, _TOP_OF_THE_REST - 2, 576, _TOP_OF_THE_REST + 16),
        "7. Activity Log (continuation):",
    )
    _activities(form, _TOP_OF_THE_REST, _ROWS_ON_THE_REST, rows)


def _activities(form: Form, top: float, count: int, rows: Rows) -> None:
    form.heads(_LOG[:2], top + 16, top + 32, ["Date/Time"])
    form.heads(_LOG[1:], top + 16, top + 32, ["Notable Activities"], align=0)
    form.grid(_LOG, top + 32, _ROW, count, rows)


def _footer(form: Form, tag: str) -> None:
    form.page.box(36, 88, 576, 699)
    form.footer(699, 8, tag)


def _whole_form(form: Form, log: Log, rows: Rows) -> None:
    _first_page(form, log, rows[:_ROWS_ON_PAGE_1])
    for number, sheet in enumerate(paged(rows[_ROWS_ON_PAGE_1:], _ROWS_ON_THE_REST), 2):
        if sheet or form.source.blank:
            _continuation(form, sheet)
            _footer(form, f"ICS 214, Page {number}")


def _caption(log: Log) -> list[str]:
    """What blocks 3 to 6 would have said."""
    people = (
        joined(
            each.position,
            each.name,
            "" if each.agency == log.who.agency else f"({each.agency})",
            by=" ",
        )
        for each in log.resources
    )
    agency = log.who.agency.rpartition(", ")[0]
    text = joined(joined(log.title, agency), listed(people) or "crew unknown", by=": ")
    return wrap(text, _LOG[-1] - _LOG[0] - 6, 8.5, True)


def _run_on(form: Form, logs: list[tuple[Log, Rows]]) -> None:
    """Short logs share continuation pages, each under its crew's names
    and never split.
    """
    sheets: list[list[tuple[Log, Rows]]] = []
    free = 0
    for log, rows in logs:
        needed = len(_caption(log)) + len(rows)
        if needed > free:
            sheets.append([])
            free = _ROWS_ON_THE_REST
        sheets[-1].append((log, rows))
        free -= needed
    for sheet in sheets:
        lines: Rows = []
        for log, rows in sheet:
            lines += [[] for _ in _caption(log)]
            lines += rows
        _continuation(form, lines, adapted="several crews")
        top = _TOP_OF_THE_REST + 32.0
        for log, rows in sheet:
            caption = _caption(log)
            form.page.bookmarks.append(
                Bookmark(joined("ICS 214", log.title), top, nested=True)
            )
            form.page.box(_LOG[0], top, _LOG[-1], top + _ROW * len(caption), 0.5, GREY)
            form.page.lines(_LOG[0] + 3, top + 3, caption, 8.5, bold=True)
            top += _ROW * (len(caption) + len(rows))
        _footer(form, "ICS 214, Units' logs")


def pages(source: Source, compact: bool = False) -> list[Page]:
    """The activity logs.

    `compact` is for a packet: short logs share pages, and Command's is left out because
    the report has the full log.
    """
    form = Form(source, "214", "ACTIVITY LOG")
    logs = list(unit_logs(source))
    if not (compact and logs):
        who = Resource(
            commanders(source).replace("\n", "; "),
            "Incident Commander",
            source.settings.department_name,
        )
        staff = [
            Resource(position(source, title), positions(source.state).name(title), "")
            for title in titles(source)
        ]
        command = (
            Log("", Resource("", "", ""), [], [])
            if source.blank
            else Log("Command", who, staff, source.activity)
        )
        _whole_form(form, command, _rows(source, command))
    short = []
    for log in logs:
        rows = _rows(source, log)
        if compact and len(rows) + len(_caption(log)) <= _ROWS_ON_PAGE_1:
            short.append((log, rows))
        else:
            _whole_form(form, log, rows)
    _run_on(form, short)
    return form.finish()
