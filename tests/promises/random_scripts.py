"""Random scripts with every kind of phrase. Many of their lines are refused."""

START = """\
2026-06-09 14:00 incident 27 Larch Lane
14:00 crew E1: Capt Ana Reyes, Eng Bo Lund, FF Cy Park
14:00 crew E2: Lt Kay Ames, FF Max Dunn, FF Tom Rios
14:00 crew L1: Capt Eve Ward, FF Ben Kemp, FF Yul Cole
14:00 crew M1: Ida Lane, Otto Pratt
14:00 crew BC1: Chief Rae Okafor
14:01 arrive E1, E2, L1, M1, BC1
14:01 command BC1""".splitlines()
WORDS = {
    "unit": ["E1", "E1", "E2", "E2", "L1", "L1", "L1B", "R1", "M1", "BC1"],
    "other": ["E1", "E2", "L1", "R1"],
    "person": ["Park", "Park", "Kemp", "Cole", "Reyes", "Dunn", "Okafor", "R1 #1"],
    "place": [
        "div 1",
        "div 2",
        "div a",
        "div c",
        "rehab",
        "rehab",
        "rit",
        "staging",
        "search group",
        "roof",
        "rig",
    ],
    "floor": ["div 1", "div 2", "basement", "roof"],
    "task": [
        "fire attack",
        "primary search",
        "overhaul",
        "ventilation",
        "exterior line",
        "pump",
        "rescue",
    ],
    "n": ["1", "2", "2", "3", "3"],
    "psi": ["900", "2400", "4000"],
    "way": ["in", "out"],
    "benchmark": [
        "working fire",
        "knockdown",
        "under control",
        "primary clear",
        "stabilized",
    ],
    "strategy": ["offensive", "transitional", "defensive"],
}
SHAPES = """\
{unit} to {place} · {unit} to {place} · {unit} to {place} · {unit} to {floor}
{unit} to rehab · {unit} to on deck
{unit} to {place}: {task} · {unit} to {place}: {task} · {unit} to {place} via front door
task {unit}: {task}
{person} to {place} · {person} to {unit} · {unit} to {other} · {unit} {way}
{unit} {way} · {person} {way}
{unit} out via rear door · {unit} done · {unit} working in {floor} · {floor} hazard off
{floor} hazard on
close {floor} · open Garage · arrive {unit} · arrive R1 with {n} · dispatch R1
release {unit} · release {person}
cancel {unit} · out of service {unit} · crew R1: {n} · crew {unit}: Cy Park, Al Soto
add Pat Yoon to {unit}
remove {person} · name {person}: FF Dee Ruiz · split L1 as L1B: {person}
merge R1 into {other} · rename R1 as R2
team: {n} · team: Vol Wes Tate, Ida Holt · site pass Lou Marsh of City Gas
link up {person} · same person Park
{unit} relieves {other} · relief crew {other}: Lt Jo Judd, FF Kim Kerr
relief crew {other}: {n}
bottle {unit} · bottle {person} · bottle {unit} confirmed · same cylinder {unit}
cylinder {unit} 45
pressure {unit} {psi} · pressure {person} {psi} · {unit} off air · {unit} on air
off air · on air · standby {unit}
exception known rescue · stand down rit · par · par {unit} {n} · par {unit} {n}
par {unit} {n} · par {floor} {n}
par {person} ok · par {unit} missing {person} · missing {person} · par {unit} no answer
found {person}
seen outside {person} · mayday · mayday {person} · mayday {unit} · mayday 1 is {person}
mayday 1 clear
mayday 1 reopen · mayday 1 withdraw · mayday 1 location: basement
mayday 1 done deploy RIT · evacuate
evacuate {floor} · sound again · re-enter · emergency traffic · silence
vitals {person} co 20 · vitals {person} co 1
vitals {person} bp 120/80 hr 80 spo2 98 co 1 · symptom {person}: dizziness
hold {person} · lift hold {person}
fluids {unit} 16 · extend {unit} 10 · check out {unit}
transport {person} by M1 to County General · light work {unit}
transport {person} · injury {person}: burn · command {unit} · pass command {unit}
supervisor {place}: {person}
position safety: {unit} · strategy {strategy} · benchmark {benchmark} · hazard collapse
alarm 2 · template hazmat
primary {floor} begun by {unit} · primary {floor} clear
secondary {floor} clear by {unit} · floors: 2
victim reported {floor} · victim 1 located {floor} by {unit} · victim 1 out
victim 1 to {place} · victim 1 to M1
victim 1 accounted for · undo · undo · redo · strike {entry} · restore {entry}
terminate · reopen"""
LATE, WITH_A_REASON = 0.08, 0.15


def random_script(chance, length=60):
    shapes = [shape for line in SHAPES.splitlines() for shape in line.split(" · ")]
    # Each script leaves out some kinds, so that the rest meet each other more often.
    shapes = chance.sample(shapes, len(shapes) // 3)
    lines, second = list(START), 120
    for _ in range(length):
        second += chance.choice([1, 10, 30, 90, 200])
        at = (
            max(90, second - chance.randrange(300))
            if chance.random() < LATE
            else second
        )
        words = {kind: chance.choice(choices) for kind, choices in WORDS.items()}
        line = chance.choice(shapes).format(entry=chance.randint(9, 30), **words)
        reason = " override: because" if chance.random() < WITH_A_REASON else ""
        lines.append(
            f"{14 + at // 3600}:{at // 60 % 60:02}:{at % 60:02} {line}{reason}"
        )
    return lines
