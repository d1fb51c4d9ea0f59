"""NERIS's `base` and its aid, and what a records system must still
supply. Nothing is guessed.
"""

import re
from typing import Any

from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import folded, listed
from parboard.domain.safety.mayday import everyone_named
from parboard.reports.source import Source
from parboard.store.reading import Record

_FIRE = re.compile(r"\b(?:fire|v?fd|fpd)\b")
_NOT_FIRE = {
    "LAW_ENFORCEMENT": re.compile(
        r"\b(?:police|pd|sheriff|deputy sheriff|trooper|highway patrol|state patrol)\b"
    ),
    "UTILITIES_PUBLIC_WORKS": re.compile(
        r"\b(?:gas|electric|power|utility|utilities|public works|dpw)\b"
    ),
    "ANIMAL_SERVICES": re.compile(r"\banimal\b"),
    "EMS": re.compile(r"\b(?:ems|ambulance|paramedics)\b"),
}
_STREET_TYPES = {
    "STREET": "st",
    "AVENUE": "ave av",
    "ROAD": "rd",
    "DRIVE": "dr",
    "LANE": "ln",
    "BOULEVARD": "blvd",
    "COURT": "ct",
    "PLACE": "pl",
    "WAY": "",
    "TERRACE": "ter",
    "CIRCLE": "cir",
    "HIGHWAY": "hwy",
    "PARKWAY": "pkwy",
    "TRAIL": "trl",
    "PIKE": "",
    "SQUARE": "sq",
    "ALLEY": "",
    "LOOP": "",
}
_TYPE_OF = {
    word: kind
    for kind, short in _STREET_TYPES.items()
    for word in (kind.lower(), *short.split())
}
_DIRECTION = "[NSEW]|[NS][EW]|North|South|East|West"
_ADDRESS = re.compile(
    rf"(?P<number>[0-9]{{1,6}})(?P<number_suffix>[A-Z])? "
    rf"(?:(?P<street_prefix_direction>{_DIRECTION})\.? )?"
    rf"(?P<street>(?!block\b)[^,&/]+?) (?P<street_postfix>{'|'.join(_TYPE_OF)})\.?"
    rf"(?: (?P<street_postfix_direction>{_DIRECTION}))?"
    r"(?:,? (?P<unit_prefix>apt|apartment|unit|suite|ste|#)\.? ?"
    r"(?P<unit_value>[\w-]{1,8}))?"
    r"(?:, (?P<rest>.+))?",
    re.IGNORECASE,
)
_TOWN = re.compile(
    r"(?P<postal_community>[^,0-9]+?),? (?P<state>[A-Z]{2})"
    r"(?: (?P<postal_code>[0-9]{5}))?"
)
_STATES = (
    "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT "
    "NE NV NH NJ NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY"
)
_LONGEST_PART = 255
_NERIS_ID = re.compile(r"\bFD[0-9]{8}\b")


def other_service(state: State, unit: Unit) -> str:
    """NERIS's word for a unit of no fire department, going by its agency, or by its
    name if it has none.
    """
    agency = folded(unit.agency)
    if _FIRE.search(agency) or (not agency and unit.kind):
        return ""
    words = folded(f"{unit.agency} {'' if unit.kind else unit.name}")
    named = next(
        (service for service, pattern in _NOT_FIRE.items() if pattern.search(words)), ""
    )
    return named or ("EMS" if is_aid(state, unit) and is_ambulance(state, unit) else "")


def is_aid(state: State, unit: Unit) -> bool:
    return bool(unit.agency) and folded(unit.agency) != folded(
        state.settings.department_name
    )


def location(address: str) -> dict[str, Any]:
    """An address that does not read as a number and a street, such as a crossroads, is
    kept whole.
    """
    found = _ADDRESS.fullmatch(address) if len(address) <= _LONGEST_PART else None
    if found is None:
        return {"additional_info": address[:_LONGEST_PART]}
    parts: dict[str, Any] = {
        key: text for key, text in found.groupdict().items() if text
    }
    parts |= {
        "number": int(found["number"]),
        "street_postfix": _TYPE_OF[found["street_postfix"].lower()],
    }
    if rest := parts.pop("rest", ""):
        town = _TOWN.fullmatch(rest)
        if town and town["state"] in _STATES.split():
            return parts | {key: text for key, text in town.groupdict().items() if text}
        parts["additional_info"] = rest
    return parts


def base(source: Source) -> dict[str, Any]:
    narrative = source.state.narrative
    address = source.facts.get("address", "")
    own_id = _NERIS_ID.search(source.settings.department_name)
    parts = {
        "department_neris_id": own_id and own_id[0],
        "incident_number": source.number,
        "location": address and location(address),
        "outcome_narrative": "" if narrative.is_a_draft else narrative.text,
    }
    return {key: value for key, value in parts.items() if value}


def _on_scene(source: Source) -> list[Unit]:
    return [unit for unit in source.companies if source.tours(unit)]


def _fire_aid(source: Source) -> list[str]:
    rigs = (
        unit
        for unit in _on_scene(source)
        if unit.origin == Origin.COMPANY and is_aid(source.state, unit)
    )
    return list(
        dict.fromkeys(
            unit.agency for unit in rigs if not other_service(source.state, unit)
        )
    )


def aid(source: Source) -> dict[str, Any]:
    """An agency's NERIS id is given only where it is part of its name, as
    in `Lakeside FD12345678`.
    """
    received = {"aid_type": "SUPPORT_AID", "aid_direction": "RECEIVED"}
    ids = (_NERIS_ID.search(agency) for agency in _fire_aid(source))
    aids = [
        received | ({"department_neris_id": found[0]} if found else {}) for found in ids
    ]
    others = sorted(
        {other_service(source.state, unit) for unit in _on_scene(source)} - {""}
    )
    return {
        key: value for key, value in (("aids", aids), ("nonfd_aids", others)) if value
    }


def still_needed(record: Record) -> str:
    """What a records system must add before NERIS will take the export.

    It is not in the export itself, since NERIS refuses any key that it does not know.
    """
    source = Source(record, record.journal.latest)
    state = source.state
    known = base(source)
    missing = [
        f"base.{key}"
        for key in ("department_neris_id", "incident_number", "location")
        if key not in known
    ]
    if "location" in known and "state" not in known["location"]:
        missing.append(
            "base.location: the town and state"
            if "street" in known["location"]
            else "base.location's parts"
        )
    missing += [
        "incident_types",
        "dispatch",
        "the modules that the incident's type calls for, such as fire_detail",
    ]
    if agencies := [
        agency for agency in _fire_aid(source) if not _NERIS_ID.search(agency)
    ]:
        missing.append(
            f"aids: the department_neris_id of {listed(agencies)}, in that order"
        )
    if state.narrative.is_a_draft:
        missing.append(
            "base.outcome_narrative: the narrative is a draft that nobody has accepted"
        )
    for mayday in state.maydays.values():
        if not mayday.outcome:
            missing.append(
                f"casualty_rescues: Mayday {mayday.number} is left out, "
                "since its outcome was not given"
            )
        elif not everyone_named(state, mayday):
            missing.append(
                f"casualty_rescues: Mayday {mayday.number} is left out, "
                "since its caller is unknown"
            )
    return "\n".join(
        ["A records system must still supply:", *(f"- {each}" for each in missing)]
    )
