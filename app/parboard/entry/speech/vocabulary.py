"""The words of the fireground. `a/b` is either word, and `word?` may be left out.
Articles are gone by now.

A word that is not here makes a line unsure, so what is left out is as important as what
is listed: nothing that tells of trouble, such as "down" or "stuck", may be a filler.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product

from parboard.entry.speech.signs import Link, Sign, Token

_GO = "go/goes/going/head/heads/heading/headed/move/moves/moving/moved/come/coming"
_TAKE = "take/takes/taking/took/taken"
_PULL = "pull/get/bring/back"
_ALL = "everybody/everyone"
_CREWS = "units/companies/crews/personnel/members/firefighters/hands/divisions/sectors"
_HOUSE = "building/structure/house/residence/dwelling/idlh"
_FIND = "find/locate/account/see"
_RAISE = "raise/reach/contact/hear"
_SUPPLY = "supply/source"

# Words that a frame must tell from the others of their sign.
AVAILABLE = "available"
CREW_OR_VICTIMS = "people"
OPERATIONS = "operations"
PLAIN_OUT = "out"
THE_FIRE = "fire"
THEY = "they"
MAN = "man"
MAY_SAY_WHERE = "located"
CONTROLLED = "controlled"
ALL_CLEAR = "all clear"
MAY_BE_AN_ORDER = "imperative"
TAKES_AN_OBJECT = "transitive"
CHANGE = "change"
UNDER_WAY = "changing"
STAFFING = "staffing"
BAR = "bar"
RUNNING = "running"
OUT_OF_TOUCH = "lost contact"
SOMEWHERE = "returning"

_PLAIN: dict[Sign, str] = {
    Sign.FILLER: """
        you can mark/show/log/put this/it/us/me? 1?, you can call it/this, fireground,
        twice, again, from here on out?, attention on fireground, this 1, survey,
        final, initial, formally, quick, on this 1, benchmark, came up, at moment, now,
        right now, just, currently, presently, at this time/point, be advised, advised,
        fyi, copy, copy that, roger, received, 10 4, affirmative, uh, um, uhh, yeah,
        yes, yep, hey, so, alright, all right, thanks, go ahead and?, also, too,
        as well, already, officially, finally, up, over, around, back, right, that,
        this, my, our, your, their, own, do, be, been, from now on,
        effective immediately, for your information, i repeat, repeat, attention,
        listen up, update, well, mark, mark/show/log us/me/it, put us/me, show, log,
        note, for record, confirmed, confirming, successfully, safely, fully,
        completely, totally, good to go, and ready, and? ready to work/go,
        ready for assignment/work, awaiting assignment/orders,
        standing by for assignment/orders, only, then, for blow/break/breather, copies,
        either, by himself/herself, at meter, 2/3 times, over and out, by hisself,
        per command/ic, on own, orderly, in hand, nobody/none was? near/under it,
        no 1 was? near/under it, no crews in/near/under it
    """,
    Sign.AND: "and, plus, along with, and then",
    Sign.WE: "we, i, us, me, guys, myself",
    Sign.IT: "it, there",
    Sign.YOU: "you, you guys/all, yall",
    Sign.ORDERING: """
        i want, i/we need you, you/they can, you may, can both/all, let us, please,
        immediately, asap, has/have to, to be, being, some, for now
    """,
    Sign.BE: "is, are, am, were, as",
    Sign.HAVE: "have, has, got, has/have/is got, counts",
    Sign.OK: "ok, okay, good, fine, safe, safe and sound, all good",
    Sign.BOTH: "both, both of us, each, apiece",
    Sign.NOT: """
        no, not, never, none, nobody, nothing, neither, nor, without, unable, failed,
        fail, failing, yet, trouble, difficulty, problem, problems,
        lost water/pressure, out of control/air/water, belay, delay, delayed, hold off,
        wait, waiting, stop, negative on, false, cancel that/last,
        disregard that/last/my, unknown, negative par, negative all? clear,
        unconfirmed, incomplete, unsafe, stay/keep off/out/away, but, except, looking,
        searching for, avoid
    """,
    Sign.QUESTION: """
        what, who, where, when, how, why, which, whether, does, did, any, anybody,
        anyone, status, eta,
        do/are/can/could/will/would/have/were/should you/we/they/i,
        is/was/are it/there/that/he/she, am i, confirm, verify, advise when/if/on/me,
        let me/us know
    """,
    Sign.REQUEST: """
        we want, need, needs, needed, needing, request, requests, requesting,
        requested, want, wants, asking, would like, could use, require, requires,
        recommend, recommending, suggest
    """,
    Sign.DOUBT: """
        got knocked down, stand by for, standby for, be ready for, collapse area, till,
        hoping, guess, like, if, unless, until, once, after, before, may, might, maybe,
        can, could, should, would, probably, think, thinking, believe, consider,
        considering, plan, planning, prepare, preparing, ready to/for, about to,
        get ready, stand by to, almost, nearly, close to, try, trying, attempt,
        attempting, soon, shortly, later, minute, minutes, min, mins, risk, potential,
        imminent, watch, danger, signs, sign, looks, appears, seems, mostly, partially,
        partly, half, halfway, to complete/finish/do,
        to be completed/cleared/done/finished, collapse zone, earlier, tomorrow,
        supposed
    """,
    Sign.TALK: "relay, relays, relaying, relayed",
    Sign.COMMAND: """
        new incident? command/commander/ic, command, cmd, ic,
        incident command/commander, in command, in charge
    """,
    Sign.DISPATCH: (
        "dispatch, fire alarm office, communications, county, central, control"
    ),
    Sign.ALL_UNITS: f"""
        {_ALL}, all interior? {_CREWS}, all fireground {_CREWS},
        interior crews/companies/units, all {_CREWS} on fireground/scene,
        all {_CREWS} operating, {_ALL} on fireground/scene
    """,
    Sign.THIS_IS: "this is",
    Sign.SAYS: """
        says, gives, say, said, states, stating, advises, advising, reports, reporting,
        reported, report of, reports of, confirms, tells us/me, told, word of, saying
    """,
    Sign.EMERGENCY: (
        "emergency/priority/urgent traffic/alert/message, urgent, emergency, priority"
    ),
    Sign.WILL: "will, gonna, going to be, ill",
    Sign.WAS: "had, has/have been to/in/on, was",
    Sign.GO: f"""
        gone, gone up/down to, {_GO}, {_GO} down, went, proceed, proceeding, advance,
        advancing, advanced, relocate, relocating, relocated,
        make/making/made our/your/their way, on our/their/my? way, made it?, reached,
        report/reporting to, report/reporting back to, return/returning/returned to,
        en route to, enroute to, rotate, rotating, cycle, climbing, walking,
        dropping/drop/dropped down, shift, shifting, switch, transition, transitioning,
        hop, swing, {_TAKE} break/breather/blow, respond to,
        clear/cleared/free/ok/okay/good to go/return/head/move to/into/up,
        came down/up
    """,
    Sign.SEND: """
        tell, gets, send, sending, sent, put, putting, get, getting, make, making,
        assign, assigning, assigned, reassign, reassigning, reassigned, assignment,
        deploy, deploying, deployed, bring, bringing, place, placing, designate,
        designated, designating, appoint, appointing, name, naming, leave, tasked
    """,
    Sign.TAKE: f"""
        {_TAKE}, {_TAKE} over, assume, assumes, assuming, assumed, handle, handling,
        cover, covering, establish, establishes, establishing, become, becoming,
        becomes, serve/serving/act/acting as
    """,
    Sign.WORK: """
        stand/standing by, riding, go wait, checked/checking into, work, working,
        operating, operate, positioned, stay, stays, staying, remain, remains,
        remaining, stand/standing by at/on/in/as, grab, grabbing, pull, pulling,
        stretch, stretching, perform, performing, doing, conduct, conducting, provide,
        providing, duty, duties, throwing, dragging, humping, taking line, laying,
        sitting, resting, parked, posted, manning line, starting on, helping with,
        help/assist/assisting with, protecting
    """,
    Sign.CREW: """
        man/person/member crew/company, man/person strong, guys on crew, crew, company,
        team, members, personnel, firefighters, ffs, staffing, staffed, manpower,
        strong, handed, on board, aboard, of us, total, count, head count, headcount,
        bodies, whole/entire crew, of hers/his/mine/them/ours, souls, heads, packs,
        onboard, riders
    """,
    Sign.MEMBER: "member, firefighter, ff",
    Sign.CONTACT: "made physical? contact, made contact with",
    Sign.GEAR: """
        on air, line, lines, handline, hand line, hose, hoseline, hose line, tools,
        tarps, saw, saws, hooks, irons, gear, equipment, tic, camera, fan, crosslay,
        preconnect, 2th line, nozzle, knob, pipe, tip, water can, 1th/3th line,
        big line, another line, charged line, dry line, tarp, fans, ppv, ladders,
        ground ladder/ladders, stick, packed up, masked up, masking up, tags, passport,
        nob
    """,
    Sign.ROOM: """
        out back, bedroom, bedrooms, kitchen, bathroom, hallway, hall,
        living/dining/family/laundry room, room, closet, stairs, stairwell, stairway,
        window, door, porch, balcony, apartment, rear, front, master, corner, landing,
        area, end, garage area, pantry, den, foyer, eaves, soffit, knee wall/walls,
        driveway, yard, lawn
    """,
    Sign.BUILDING: (
        f"in/inside home, {_HOUSE}, whole/entire/fire {_HOUSE}, throughout, "
        "all/both floors, hazard zone"
    ),
    Sign.STRUCTURE: (
        "floor, wall, walls, ceiling, chimney, truss, trusses, part, partial, "
        "section, portion"
    ),
    Sign.INSIDE: f"""
        inside, interior, enter, enters, entering, entered,
        make/makes/making/made entry, {_GO}/went/gone in, in/into {_HOUSE}, back in,
        in there, return/returning/returned inside/in,
        clear/cleared/free to go/return back? in/inside, clear/cleared/free to enter
    """,
    Sign.OUT: f"""
        is/are back out, all clear of {_HOUSE}, out of hazard zone,
        clear of hazard zone, outside, out/clear/outside of {_HOUSE}, exited, came out,
        came out of {_HOUSE}, left {_HOUSE}, made it out, backed out,
        backed out of {_HOUSE}, has/have come out, exterior, came outside,
        back outside, walked out, got out, out and clear
    """,
    Sign.LEAVING: f"""
        back out, back out of {_HOUSE}, leave {_HOUSE}, exiting, exit, leaving,
        {_GO} out, {_GO} out of {_HOUSE}, backing/pulling out, on our/their? way out,
        bringing/taking/pulling/carrying him/her/them out, removing,
        working our way out
    """,
    Sign.OFF: "all? clear of, off, out of",
    Sign.HERE: "here, present",
    Sign.ON_SCENE: """
        arrive, on/at scene, onscene, on location, on site, on fireground, arrived,
        arrives, arriving, arrived/arriving on/at scene/location,
        pulled/pulling/rolled/rolling/showed up, checking/checked in, 10 23/97/84
    """,
    Sign.STAGED: (
        "staged, level 1/2/i/ii, level 1/2/i/ii staged/staging, block out/away"
    ),
    Sign.BEARING: """
        at/on corner/hydrant/plug, down street/block, north, south, east, west,
        northbound, southbound, eastbound, westbound, uncommitted
    """,
    Sign.RESPONDING: "responding, en route, enroute, dispatched",
    Sign.CANCEL: """
        turn/turned/turning around, will not need you/them, will not be needed,
        stand down, can disregard/cancel, cancel, cancels, cancelled, canceled,
        cancelling, canceling, disregard, disregarded, disregarding, recall, recalled,
        do not need them/you, not needed
    """,
    Sign.RELEASE: """
        home, picked up, can pick/take up, can go home, demobilize, release, releases,
        released, releasing, in service, back in service,
        return/returning to quarters/station/service/house/base, to quarters/station,
        go/going/head/heading home,
        clear/cleared/clearing/leaving/left of/from? scene/incident/call,
        take/taking/pick up, cut loose, cutting loose, demobilized, demob, 10 8,
        free to go, clear to return/go, send/sending home
    """,
    Sign.OUT_OF_SERVICE: "out of service, oos",
    Sign.RELIEVE: f"""
        swap/switch/rotate/sub out, relieve, relieves, relieving, replace, replaces,
        replacing, {_TAKE} over for/from, in for,
        swap/swapping/switch/switching/rotate/rotating out/in? with/for, {_GO} in for,
        relief for, spell, spelling, swapped with/for, swapping with, subbing for,
        changing out with, changed out with
    """,
    Sign.RELIEVED: "relieved, replaced",
    Sign.STANDBY: "2 out, 2 in 2 out, standby/outside team",
    Sign.TRANSFER: """
        transfer, transfers, transferred, transferring, transfered,
        turning/turned over, hand/handing/handed over/off?, giving
    """,
    Sign.PASS: "pass, passes, passing, passed",
    Sign.TERMINATE: "terminate, terminated, terminating",
    Sign.SUPERVISOR: (
        "supervisor, supervise, supervising, supervises, sup, boss, in charge of"
    ),
    Sign.MODE: "mode, strategy, operation, posture, tactics",
    Sign.ALARM: "box, alarm assignment, alarm, alarms, alarmer",
    Sign.CALL: """
        give, issue, issuing, ring, bang out, give me/us, get/send me/us, strike,
        striking, struck, transmit, transmitting, transmitted, upgrade, upgrading,
        upgraded, call, calling, called, call/calling for, declare, declaring,
        declared, order, ordering, ordered, time for, tone/toning out, fill out,
        initiate, initiating, announce, orders, placed, calls, declares, marking,
        marked
    """,
    Sign.FIRE: (
        "main body of? fire?, bulk of? fire?, seat of fire, visible/main fire, "
        "incident, situation, scene"
    ),
    Sign.BEGUN: """
        being conducted/performed/done/completed, begun, begin, begins, beginning,
        began, start, starts, starting, started, underway, under way, in progress,
        commencing, initiated
    """,
    Sign.DONE: """
        did my/our, completed, done, finished, completes, accomplished, achieved,
        established, in place, performed, conducted
    """,
    Sign.SECURED: "secured, turned off, killed, disconnected, pulled, isolated",
    Sign.CLEAR: "clear, cleared",
    Sign.ALL_CLEAR: """
        negative, negative results, nothing/nobody/none found, no 1 found/inside/home,
        no victims/occupants found/located?, nobody up/in/down? here/inside/home/there,
        found nothing/nobody, came up empty, no 1 located, nobody located
    """,
    Sign.SIGNAL: (
        "sound, sounding, tone, tones, signal, air? horns, airhorn, airhorns, "
        "horn, 3 blasts"
    ),
    Sign.THEY: "he, she, him, her, them, his",
    Sign.WITNESS: """
        neighbor, neighbour, neighbors, neighbours, caller, callers, bystander,
        bystanders, witness, mom, mother, dad, father, parents, family, homeowner,
        owner, police, pd, wife, husband
    """,
    Sign.POSSIBLY: """
        reportedly, possible, possibly, still, may/might/could be, believed, last seen,
        unconfirmed report of?
    """,
    Sign.TRAPPED: "trapped, entrapment, entrapped, stuck",
    Sign.CONDITION: """
        downed, missing member/firefighter, unconscious, conscious, unresponsive,
        responsive, alert, breathing, alive, injured, burned, hurt, awake, talking,
        down
    """,
    Sign.PAR: """
        stand by for par, standby for par, stand by for roll call,
        standby for roll call, head count/check on/of/from everybody/everyone,
        headcount on/of/from everybody/everyone,
        head count on/of/from everybody/everyone, par, pars, p a r,
        par check/report/count, roll call, rollcall, accountability check/report/roll,
        personnel/personal accountability report/check?, accountability roll call
    """,
    Sign.ALL: "all, full, all of us",
    Sign.ACCOUNTED: "eyes on, accounted for, accounted, intact, together, all present",
    Sign.NO_ANSWER: """
        no answer/response/reply/contact, no radio contact,
        not answering/responding/acknowledging,
        does/did/is/has/are/will not answer/respond/reply/acknowledge,
        does/did/is/has/are/will not answered/responded/answering/responding,
        nothing heard, heard nothing, failed to answer/respond,
        negative contact/response, not getting answer/response, unanswered,
        nothing back? from, nothing heard from, not answer, no word from,
        got nothing back?
    """,
    Sign.MISSING: """
        no sign of, do not know where, whereabouts unknown, missing, unaccounted for?,
        not accounted for, lost, separated, short, do not have
    """,
    Sign.FOUND: """
        turned up, have/has reached, found, have/has/got hands on, got to, recovered,
        discovered, locates, finds
    """,
    Sign.BOTTLE: (
        "bottle, bottles, cylinder, cylinders, air bottle/bottles/cylinder/cylinders, "
        "tank, tanks, scba/scbas"
    ),
    Sign.CHANGED: """
        put on new/fresh, changed, swapped, swapping,
        changed/swapped/changing/swapping/switched out, fresh, new, exchanged
    """,
    Sign.PSI: (
        "psi, pounds, lbs, lb, pressure, reading, reads, showing, left, lowest, gauge"
    ),
    Sign.AIR: "air, air check/report",
}

_LINKS = {
    Link.TO: (
        "to, upstairs/downstairs/top to, into, onto, toward, towards, down/out/in/on to"
    ),
    Link.AT: "on, in, at, inside of, near, through, via",
    Link.FROM: "from, per",
    Link.BY: "by",
    Link.WITH: "with",
    Link.FOR: "for",
    Link.OF: "of",
    Link.JOINING: (
        "join, joining, assist, assisting, help, helping, meet, "
        "meet/hook/link/team/hooking/linking up with"
    ),
    Link.BACKING: "back/backing up, backup for/to",
}

_VALUED: dict[Sign, dict[str, str]] = {
    Sign.TASK: {
        "fire attack": """
            fire? attack, attacking, attack/attacking/hit/fight/fighting fire,
            attack line, suppression, fire suppression/control, interior attack,
            extinguishment, on attack, attack team/crew, with line on fire
        """,
        "backup line": """
            backup, backup line/hose/handline, back up line/hose/handline,
            protect/protecting search/stairs, safety line
        """,
        "ventilation": """
            ventilation, vent, venting, ventilate, ventilating,
            vertical/horizontal ventilation/vent, open/opening up?,
            cut/cutting hole/vent, cut/cutting it, taking/take windows/glass,
            setting/set fan/fans, outside vent, ov
        """,
        "rescue": "rescue",
        "utilities": """
            secure/securing/control/kill/cut/get utilities,
            shut/shutting off/down utilities,
            secure/securing/kill/cut gas and electric/power,
            shut/shutting off/down gas and electric/power
        """,
        "salvage": "salvage, throwing/throw tarps/covers, salvage covers",
        "overhaul": """
            overhaul, overhauling, mop up, pulling ceiling/ceilings,
            opening walls/ceilings, hot spots, hotspots, hitting hot spots, mopping up
        """,
        "salvage and overhaul": "salvage and overhaul",
        "check extension": "check/checking for? fire? extension, extension",
        "exposure protection": (
            "exposure protection/line, protect/protecting exposure/exposures"
        ),
        "forcible entry": "forcible entry, force/forcing entry/door",
    },
    Sign.SEARCH: {
        "primary": (
            "primary, primaries, primary search/searches, primary search and rescue"
        ),
        "secondary": "secondary, secondaries, secondary search/searches",
        "": "search, searching, search and rescue",
    },
    Sign.BENCHMARK: {
        "water on fire": """
            1th water on fire, water is? being? applied to? fire?,
            water is? going/being on/put on? fire, water is? on fire/it,
            water is? on seat of? fire?, flowing water, water is? flowing,
            hitting fire/it, line is? on fire, water is? applied, applying water,
            putting water on fire/it
        """,
        "knockdown": """
            have/has/got knock down, good knock down, good knock, have/has/got knock,
            knockdown, knocked down?, knocked it/fire down, darkened down, knock down,
            knock on it/fire
        """,
        "under control": "brought? under control",
        "working fire": (
            "working structure/house/building? fire, worker, working incident"
        ),
        "stabilized": "stabilized, stabilised",
        "loss stopped": "loss is? stopped/stop, loss has been stopped",
        "fire out": "extinguished, tapped out",
        "ventilation": """
            roof is? open/opened/vented, roof is open and vented,
            roof has been opened/vented, open and vented, ventilated, hole is? cut
        """,
        "water supply": (
            f"positive/good/continuous/sustained/constant water? {_SUPPLY}, "
            "hooked up? to hydrant/plug"
        ),
    },
    Sign.STAGE_OF_WORK: {
        "360 done": (
            "360, 3 60, size up, sizeup, walk around, walkaround, "
            "360 size/walk up/around, lap"
        ),
        "water supply": f"""
            water {_SUPPLY}, hydrant {_SUPPLY}, supply line,
            catch/catching/grab/grabbing/hit/hitting/tag/tagging/wrapping hydrant/plug,
            laying in
        """,
        "extrication complete": "extrication",
    },
    Sign.UTILITY: {
        "gas": "gas",
        "electric": "electric, electricity, electrical, power",
        "all": "utilities, all utilities",
    },
    Sign.HAZARD: {
        "collapse": """
            collapse, collapsed, collapsing, caved in, cave in, gave way, fell in,
            partial/structural/major/wall/floor/ceiling collapse/collapsed,
            roof/porch/chimney/stairwell/stair/building collapse/collapsed,
            partial wall/floor/ceiling/roof collapse, partially collapsed,
            ceiling/wall/roof/porch/chimney/parapet/floor came down/in,
            ceiling/wall/chimney/parapet fell,
            ceiling/wall/roof/porch/chimney/parapet/floor just/has came/come down/in
        """,
        "flashover": "flashover, flash over, flashed over?",
        "backdraft": "backdraft, back draft, smoke explosion",
        "explosion": "explosion, exploded",
        "vapor release": "vapor/vapour release",
    },
    Sign.EVACUATE: {
        "evacuate": f"""
            evacuate, evacuation, evac, evacuating, {_PULL}/pulling {_ALL} out/off,
            {_ALL} get/back/pull? out, {_PULL}/pulling all? {_CREWS} out/off,
            all {_CREWS} get/back/pull? out, {_ALL} get? off, all {_CREWS} get? off,
            {_ALL} exit, all {_CREWS} exit, {_ALL} get? out of, all {_CREWS} get? out of
        """,
        "withdraw": "withdraw, withdrawal, tactical withdrawal",
        "abandon": "abandon, abandon position/positions",
    },
    Sign.STRATEGY: {
        "offensive": "offensive, offensive attack/fire",
        "transitional": "transitional, transitional attack",
        "defensive": (
            "defensive, defensive attack/fire, "
            "exterior operation/operations/attack only?, surround and drown"
        ),
    },
    Sign.POSITION: {
        "safety": "safety, incident/scene? safety officer, iso, incident safety",
        "accountability": "accountability, accountability officer",
        "operations": "operations/ops section? chief/officer, operations section",
        "liaison": "liaison, liaison officer",
        "information": "pio, public? information officer",
        "staging": "staging area? officer/manager",
        "rehab": "rehab officer/manager",
        "water supply": "water supply officer",
    },
    Sign.MODE: {OPERATIONS: "operations, ops"},
    Sign.TAKE: {RUNNING: "run, runs, running"},
    Sign.PSI: {BAR: "bar"},
    Sign.THEY: {THEY: "they"},
    Sign.WORK: {STAFFING: "set up, setting up, manning, staff, set up and staff"},
    Sign.STAGED: {MAY_BE_AN_ORDER: "stage"},
    Sign.FOUND: {MAY_SAY_WHERE: "located"},
    Sign.OUT: {PLAIN_OUT: "out"},
    Sign.FIRE: {THE_FIRE: "fire, fires, all fire"},
    Sign.ALL_CLEAR: {ALL_CLEAR: "all clear"},
    Sign.DONE: {MAY_BE_AN_ORDER: "complete"},
    Sign.SECURED: {
        CONTROLLED: "controlled",
        MAY_BE_AN_ORDER: "secure, shut off/down, shutoff, cut, cut off",
    },
    Sign.GO: {CHANGE: "change, swap", UNDER_WAY: "changing, switching, switched"},
    Sign.NO_ANSWER: {
        TAKES_AN_OBJECT: f"""
            can not {_RAISE}, unable to {_RAISE}, can not get hold/ahold,
            can not make contact, unable to make contact, lost radio contact
        """,
        OUT_OF_TOUCH: "lost contact",
    },
    Sign.MISSING: {
        TAKES_AN_OBJECT: f"can not {_FIND}, unable to {_FIND}, lost track/sight"
    },
    Sign.RELEASE: {
        AVAILABLE: "available, picking up",
        SOMEWHERE: "returning, return, clearing, can return",
    },
    Sign.VICTIM: {
        "": """
            victim, occupant, person, someone, somebody, civilian, resident, subject,
            party, patient, victims, occupants, civilians, residents
        """,
        CREW_OR_VICTIMS: "people, persons",
        "child": (
            "child, kid, boy, girl, son, daughter, toddler, children, kids, juvenile"
        ),
        "infant": "infant, baby",
        "adult": "adult",
        "elderly": """
            elderly, grandmother, grandfather, grandma, grandpa, old lady/man/woman,
            elderly male/female/lady/man/woman
        """,
        MAN: "man",
        "male": "male, her husband, her/his father",
        "female": "female, woman, lady, his wife, her/his mother",
    },
}


def _spellings(patterns: str) -> Iterator[tuple[str, ...]]:
    for pattern in patterns.split(","):
        choices = [
            [*word.rstrip("?").split("/"), *([""] if word.endswith("?") else [])]
            for word in pattern.split()
        ]
        for words in product(*choices):
            yield tuple(filter(None, words))


@cache
def vocabulary() -> dict[tuple[str, ...], Token]:
    """Where two lists have the same words, the later one has them."""
    meanings = [(Token(sign), patterns) for sign, patterns in _PLAIN.items()]
    meanings += [
        (Token(Sign.LINK, link=link), patterns) for link, patterns in _LINKS.items()
    ]
    meanings += [
        (Token(sign, value), patterns)
        for sign, each in _VALUED.items()
        for value, patterns in each.items()
    ]
    # With nothing after it, "in" is inside.
    meanings.append((Token(Sign.LINK, "in", Link.AT), "in"))
    # Like "search", "searching" names no kind of search. Its key marks it as under way.
    meanings.append((Token(Sign.SEARCH, key=UNDER_WAY), "searching"))
    return {
        words: token
        for token, patterns in meanings
        for words in _spellings(patterns)
        if words
    }
