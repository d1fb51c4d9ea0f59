"""A department's procedures: every number, colour, name and list that the rules use."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from parboard.domain.model.meanings import Benchmark, Position, Task

Words = tuple[str, ...]


def _setting(
    section: str, default: Any, label: str, low: float = 0, high: float = 0
) -> Any:
    metadata = {"section": section, "label": label, "low": low, "high": high}
    if isinstance(default, dict):
        return field(default_factory=default.copy, metadata=metadata)
    return field(default=default, metadata=metadata)


def _words(text: str) -> Words:
    return tuple(text.split(", "))


def _table(**spellings: str) -> dict[str, str]:
    return {
        word: meaning.replace("_", " ")
        for meaning, words in spellings.items()
        for word in _words(words)
    }


_department = partial(_setting, "Department")
_passports = partial(_setting, "Passports")
_places = partial(_setting, "Assignments")
_air = partial(_setting, "Air and RIT")
_par = partial(_setting, "PAR")
_mayday = partial(_setting, "Mayday")
_command = partial(_setting, "Command")
_rehab = partial(_setting, "Rehab")

_UNIT_KINDS = _table(
    Engine="E, Eng, EN",
    Ladder="L, Lad, LD, Ldr",
    Truck="T, Trk, TK",
    Tower="TW, TL, Twr, Tower Ladder",
    Rescue="R, RS, Res",
    Battalion="BC, BN, Bat, Batt, Battalion Chief",
    Medic="M, MD, Med",
    Ambulance="A, Amb",
    Squad="SQ",
    Quint="Q",
    Brush="BR",
    Tender="TN",
    Air_Unit="Air",
    Hazmat="HM, Haz",
)
_RANKS = _table(
    chief="Chief, Fire Chief, Battalion Chief, BC, Deputy Chief, DC, Assistant Chief, "
    "Asst Chief, Division Chief, "
    "District Chief, Deputy District Chief, Batt Chief, Fire Marshal",
    officer=(
        "Captain, Capt, Cpt, Lieutenant, Lt, Lieut, Officer, Company Officer, "
        "Sergeant, Sgt, Ambulance Commander"
    ),
    driver=(
        "Engineer, Eng, Driver, Fire Engineer, Apparatus Operator, "
        "Apparatus Specialist, Chauffeur, Operator, FADO"
    ),
    firefighter="Firefighter, Fire Fighter, FF, "
    "Probationary Firefighter, Probie, Recruit, "
    "Fire Specialist, "
    "Specialist, Paramedic, PM, EMT",
    volunteer="Volunteer, Vol, Volunteer Firefighter",
)
_COLOURS = {
    "chief": "#111111",
    "officer": "#b3261e",
    "firefighter": "#1b6e33",
    "volunteer": "#ffd92e",
    "made up": "#ffffff",
}
_HAZARD_PLACES = _words(
    "Numbered Divisions, Subdivisions, Exposures, Basement, Attic, Roof, "
    "Interior, Hot Zone, "
    "Fire Attack Group, Search Group, Rescue Group, Vent Group"
)
_SAFE_PLACES = _words(
    "Lettered Divisions, Water Supply, Medical Group, Base, Lobby, Warm Zone, "
    "Cold Zone, Decon Group, "
    "Triage Group, Treatment Group, Transport Group"
)
_TASKS = tuple(map(str, Task))
_CHECKLIST = _words(
    "Acknowledge and repeat LUNAR, Alert tone, Emergency traffic only, PASS on, "
    "Deploy RIT, Assign a second RIT, "
    "Request another alarm, Move other traffic to another channel, PAR, "
    "Announce normal operations"
)
_SIGNALS = {
    "evacuation": "Air horns: rapid, continuous blasts. Sirens on yelp.",
    "withdrawal": "Radio order: withdraw with hose and tools.",
    "abandon": "Air horns and sirens on yelp. Drop everything and get out.",
}
_POSITIONS = tuple(map(str, Position))
_BENCHMARKS = tuple(map(str, Benchmark))
_REASONS = _words(
    "Confirmed face to face, Confirmed by radio, Entered by mistake, Ordered by Command"
)
_ACTIONS = {
    "high pressure": "Continue rehab and recheck",
    "low pressure": "Continue rehab and follow EMS protocol",
    "pulse": "Continue rehab and recheck",
    "spo2": "Continue rehab and consider oxygen",
    "co": "Give oxygen",
    "symptom": "Follow EMS protocol",
}
_SUDDEN_HAZARDS = _words("collapse, flashover, backdraft, explosion, vapor release")
_FIRST_SUDDEN_HAZARDS = {"collapse", "flashover", "explosion"}
_LIGHT_TASKS = _words("pump, on deck, standby, RIT, staff")
_INSIDE_TASKS = _words(
    "search, interior, inside, make entry, making entry, entry team, "
    "go in, going in, go back in, going back in, VES, VEIS"
)
_FIRE_TASKS = _words("attack, backup, back up, backing up")
_SIDE_TASKS = _words("overhaul, advance, advancing, enter, follow, ceiling, extension")
_EXTERIOR_WORDS = _words(
    "exterior, outside, defensive, deck gun, master stream, ladder pipe"
)
_QUALIFICATIONS = {"paramedic": "M", "hazmat": "H", "probationary": "P"}
_SYMPTOMS = _words(
    "dizziness, shortness of breath, chest pain, cramps, heat stress, cold stress"
)


@dataclass(frozen=True, repr=False)
class Settings:
    """An incident file keeps its own copy, so later changes never alter a
    past incident.
    """

    department_name: str = _department("", "Department name")
    shifts: Words = _department(("A", "B", "C"), "Shifts")
    shift_changes: Words = _department(("07:00",), "Times of shift change")
    override_reasons: Words = _department(_REASONS, "One-tap reasons for an override")
    undo_free_seconds: int = _department(
        120, "Undo may take a crew off the board with no reason for (s)", 0, 600
    )
    silence_seconds: int = _department(60, "Silence lasts (s)", 10, 600)

    unit_kinds: dict[str, str] = _passports(_UNIT_KINDS, "What each unit prefix means")
    ranks: dict[str, str] = _passports(
        _RANKS, "Ranks: chief, officer, driver, firefighter or volunteer"
    )
    tag_colours: dict[str, str] = _passports(_COLOURS, "Nametag colors")
    team_name: str = _passports("Team", "A make-up team is called")
    level_one_units: int = _passports(
        3, "Level I accountability starts at (units dispatched)", 1, 20
    )
    tasks: Words = _passports(_TASKS, "One-tap tasks")

    staging_name: str = _places("Staging", "Staging is called")
    rit_name: str = _places("RIT", "The rapid intervention team is called")
    rehab_name: str = _places("Rehab", "Rehab is called")
    division_name: str = _places("Division", "A Division is called")
    side_names: Words = _places(
        ("A", "B", "C", "D"), "The four sides, clockwise from the address"
    )
    hazard_places: Words = _places(_HAZARD_PLACES, "In the hazard zone")
    safe_places: Words = _places(_SAFE_PLACES, "Outside the hazard zone")

    cylinder_minutes: int = _air(30, "Usual cylinder (min)", 10, 240)
    air_low_minutes: dict[str, int] = _air(
        {"30": 12, "45": 18, "60": 24}, "Air is low at (min), by cylinder", 1, 240
    )
    air_over_minutes: dict[str, int] = _air(
        {"30": 15, "45": 22, "60": 30}, "Air is over at (min), by cylinder", 1, 240
    )
    cylinder_psi: int = _air(4500, "Full cylinder (psi)", 100, 10000)
    reserve_percent: float = _air(33.34, "Air is over at or under (% of full)", 1, 90)
    smallest_crew: int = _air(2, "Fewest people together inside", 1, 6)
    standby_count: int = _air(2, "People standing by outside", 0, 10)
    rit_crews_inside: int = _air(2, "RIT is needed from (crews inside)", 1, 10)
    rit_count: int = _air(2, "People in RIT", 0, 12)
    large_rit_count: int = _air(4, "People in RIT at a large building or alarm", 0, 12)
    large_rit_alarm: int = _air(2, "The larger RIT starts at (alarm)", 1, 10)
    large_occupancies: Words = _air(
        ("apartment", "commercial", "high-rise"), "Buildings that need the larger RIT"
    )

    par_minutes: int = _par(20, "PAR every (min; 0 is off)", 0, 120)
    par_from_last: bool = _par(
        False, "Count from the last PAR, not the incident's start"
    )
    par_warning_seconds: int = _par(60, "Warn before a PAR (s)", 0, 600)
    par_early_seconds: int = _par(120, "A PAR counts if begun early by (s)", 0, 600)
    par_overdue_seconds: int = _par(120, "An open PAR is overdue after (s)", 10, 1800)
    unanswered_calls: int = _par(3, "Unanswered calls that mean no contact", 1, 10)
    par_benchmarks: Words = _par(("under control",), "Benchmarks that open a PAR")
    sudden_hazards: Words = _par(_SUDDEN_HAZARDS, "Sudden hazards that open a PAR")

    mayday_withdraw_seconds: int = _mayday(
        30, "A Mayday can be withdrawn with no reason for (s)", 0, 120
    )
    mayday_checklist: Words = _mayday(_CHECKLIST, "Mayday checklist")
    evacuation_signals: dict[str, str] = _mayday(_SIGNALS, "Signal to sound")
    evacuation_signal_minutes: int = _mayday(
        1, "The evacuation signal lasts (min)", 1, 10
    )
    meeting_place: str = _mayday("the command post", "Meeting place")

    no_command_units: int = _command(
        2, "Command is needed from (units on scene)", 1, 10
    )
    fast_attack_minutes: int = _command(5, "Fast attack lasts at most (min)", 1, 60)
    free_passes: int = _command(1, "Times command may be passed with no reason", 0, 5)
    positions: Words = _command(_POSITIONS, "Positions")
    span_warning: int = _command(5, "Span of control warns above", 2, 20)
    span_alarm: int = _command(7, "Span of control alarms above", 2, 20)
    most_branches: int = _command(5, "Branches in one Operations Section", 1, 20)
    most_divisions: int = _command(
        25, "Divisions and Groups in one Operations Section", 1, 200
    )
    most_resources: int = _command(125, "Resources in one Operations Section", 1, 1000)
    first_report_minutes: int = _command(
        10, "First progress report after (min)", 1, 120
    )
    report_minutes: int = _command(30, "Progress reports at most (min apart)", 1, 240)
    report_urgent_minutes: int = _command(
        5, "A progress report turns urgent after (min)", 1, 60
    )
    strategy_check_minutes: int = _command(
        0, "Strategy check every (min; 0 is off)", 0, 120
    )
    benchmarks: Words = _command(_BENCHMARKS, "Benchmarks")
    notifications: Words = _command(
        ("police", "utilities", "investigator", "duty chief"), "Notifications"
    )
    alarm_names: Words = _command(
        _words("1st alarm, 2nd alarm, 3rd alarm, 4th alarm, 5th alarm"),
        "Alarms, in order",
    )
    staging_two_alarm: int = _command(2, "Level II staging starts at (alarm)", 1, 10)

    rehab_cylinders: dict[str, int] = _rehab(
        {"30": 2, "45": 1, "60": 1}, "Cylinders before Rehab, by size", 1, 10
    )
    work_minutes: int = _rehab(
        40, "Hard work with no cylinder before Rehab (min)", 5, 240
    )
    first_rest_minutes: int = _rehab(10, "First rest (min)", 1, 120)
    long_rest_minutes: int = _rehab(
        20, "Rest when due, and on later visits (min)", 1, 120
    )
    weather_work_minutes: int = _rehab(
        20, "Work in dangerous heat or cold (min)", 5, 120
    )
    weather_rest_minutes: int = _rehab(
        20, "Rest in dangerous heat or cold (min)", 1, 120
    )
    heat_index_limit: int = _rehab(103, "Dangerous heat from (heat index, °F)", 70, 140)
    wind_chill_limit: int = _rehab(-18, "Dangerous cold from (wind chill, °F)", -80, 50)
    vitals_minutes: int = _rehab(15, "Vitals every (min)", 1, 60)
    held_vitals_minutes: int = _rehab(5, "Vitals while held, every (min)", 1, 60)
    systolic_high: int = _rehab(160, "Hold at systolic of at least", 100, 260)
    systolic_low: int = _rehab(100, "Hold at systolic under", 60, 140)
    diastolic_high: int = _rehab(100, "Hold at diastolic of at least", 60, 160)
    spo2_low: int = _rehab(94, "Hold at SpO2 under (%)", 70, 100)
    co_high: int = _rehab(10, "Hold at CO over (%)", 0, 40)
    pulse_high: int = _rehab(100, "Hold at pulse over", 60, 200)
    pulse_grace_minutes: int = _rehab(
        20, "Pulse holds only after (min in Rehab)", 0, 120
    )
    hold_actions: dict[str, str] = _rehab(_ACTIONS, "Action for each hold")
    symptoms: Words = _rehab(_SYMPTOMS, "Symptoms")
    fluid_ounces: int = _rehab(8, "Fluids (oz)", 1, 64)
    fluid_minutes: int = _rehab(20, "Fluids for each (min worked)", 5, 120)
    decon_minutes: int = _rehab(30, "Shower and decon (min)", 0, 240)
    longest_decon_minutes: int = _rehab(
        60, "Shower and decon on Command's word, at most (min)", 0, 240
    )
    vitals_due: bool = _rehab(
        True, "Ask for vitals (turn off if they are taken on paper)"
    )
    ambulance_kinds: Words = _rehab(
        ("Medic", "Ambulance"), "Kinds of unit that come to Rehab as its staff"
    )
    light_tasks: Words = _rehab(_LIGHT_TASKS, "Tasks outside that are not hard work")

    board_places: Words = _setting(
        "Board", (), "Places on the board from the start, instead of a house fire's"
    )

    driver_stays_kinds: Words = _passports(
        (), "Kinds of unit whose driver stays at the rig on the first move inside"
    )
    hospitals: Words = _setting("Victims", (), "Hospitals, for one tap")
    own_words: dict[str, str] = _setting(
        "Entry bar", {}, "Your own words, and what each means to the board"
    )

    inside_tasks: Words = _places(
        _INSIDE_TASKS, "Words in a task that put a crew inside"
    )
    fire_tasks: Words = _places(
        _FIRE_TASKS, "Words in a task that show a fire, and may put a crew inside"
    )
    side_tasks: Words = _places(
        _SIDE_TASKS, "Other words in a task that may put a crew at a side inside"
    )
    exterior_words: Words = _places(
        _EXTERIOR_WORDS, "Words in a task that say it is outside"
    )
    rehab_air_minutes: int = _air(
        5, "A cylinder is taken to be changed after (min in Rehab)", 1, 240
    )
    unheard_minutes: int = _passports(
        5, "A dispatched unit is asked after when not heard from for (min)", 1, 120
    )
    by_sides: bool = _setting(
        "Board", False, "Lay the board out by sides from the start"
    )
    place_hazards: Words = _setting(
        "Board",
        _words("collapse zone, wires down, hole in the floor"),
        "One-tap hazards",
    )

    # By meaning: see meanings.py. The lists above have the names that are offered.
    benchmark_names: dict[str, str] = _command({}, "Your names for benchmarks")
    position_names: dict[str, str] = _command({}, "Your names for positions")
    task_names: dict[str, str] = _passports({}, "Your names for tasks")
    place_names: dict[str, str] = _places({}, "Your names for places")

    radio_name_has_street_type: bool = _command(
        False, "The radio name keeps the street's type"
    )
    minimum_crews: dict[str, int] = _passports(
        {}, "Fewest riders, by kind of unit", 1, 12
    )
    mayday_fields: Words = _mayday((), "What a Mayday's caller gives besides LUNAR")
    pressure_in_bar: bool = _air(False, "Pressures are in bar")
    temperature_in_celsius: bool = _rehab(False, "Temperatures are in Celsius")
    qualifications: dict[str, str] = _passports(
        _QUALIFICATIONS, "Qualifications, and the letter of each"
    )


def sudden_hazards(settings: Settings) -> Words:
    """A list stored by the first release lacks two of today's, and no department chose
    to leave those out.
    """
    if _FIRST_SUDDEN_HAZARDS.issubset(settings.sudden_hazards):
        return tuple(dict.fromkeys((*settings.sudden_hazards, *_SUDDEN_HAZARDS)))
    return settings.sudden_hazards
