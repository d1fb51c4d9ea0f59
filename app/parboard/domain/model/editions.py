"""The editions of the rules, and what each does.

An entry is always replayed under the edition that made it.
"""

from enum import IntEnum


class Rules(IntEnum):
    """The numbers are stored with each entry, so neither they nor what an edition does
    can ever change.
    """

    FIRST = 1
    SECOND = 2
    THIRD = 3

    def __init__(self, number: int) -> None:
        from_the_second = number >= 2
        from_the_third = number >= 3

        # PAR-5: someone missing, and not confirmed since they were inside, never came
        # out.
        self.presumes_inside = from_the_second
        # PAR-2: asking again asks everyone, and no earlier answer counts.
        self.asks_everyone_again = from_the_second
        # PAR-4: a second try, or moving the tags, does not settle a wrong count.
        self.keeps_wrong_counts = from_the_second
        # MAYDAY-4: whoever is missing, silent or miscounted could be the real caller.
        self.doubts_the_caller = from_the_second
        # MAYDAY-5: an evacuation ends only once each crew is counted after coming out.
        self.counts_crews_out = from_the_second
        # AIR-9, AIR-5: a change for the worse ends off air, an exception and RIT's
        # stand-down.
        self.ends_allowances = from_the_second
        # AIR-5: nobody held or out of contact counts for two out or RIT.
        self.counts_only_fit_backup = from_the_second
        # AIR-3: a merged or late tag takes the worse of both records.
        self.adds_up_records = from_the_second
        # TAG-7: two tags or units that could be one are queried.
        self.queries_namesakes = from_the_second
        # TAG-7: a passport inside with no tags stands for somebody, until its last tag
        # leaves it.
        self.watches_empty_passports = from_the_second
        # ALERT-1: level 2 is kept for people inside and the roll call.
        self.keeps_level_2_for_danger = from_the_second
        # ALERT-2, ALERT-3: one cause is one alert, and an alert that is nonsense is not
        # raised.
        self.spares_needless_alerts = from_the_second
        # ALERT-3, REHAB-8: Rehab's staff, Command and those standing by are not at hard
        # work.
        self.knows_light_duty = from_the_second
        # REHAB-4: lifting a hold excuses only the readings that it was lifted against.
        self.excuses_only_what_was_seen = from_the_second

        # AIR-1: a task or an entry point puts a crew inside, and a place's switch
        # brings nobody out.
        self.follows_the_work = from_the_third
        # AIR-3: Rehab resets the clocks only after some minutes, and a Hot Zone's run
        # on through decon.
        self.keeps_air_used = from_the_third
        # AIR-3: a pressure never rises, and two readings give a rate.
        self.follows_pressures = from_the_third
        # AIR-5: nobody low on air counts for two out or RIT.
        self.counts_only_backup_with_air = from_the_third
        # AIR-8: someone who is not entry-qualified raises an alert inside.
        self.watches_the_unqualified = from_the_third
        # AIR-9: a knockdown, going defensive, a silent crew, a victim and a fire task
        # also end off air.
        self.takes_any_evidence_of_fire = from_the_third
        # PAR-5: someone who is transported has been seen.
        self.confirms_the_transported = from_the_third
        # PAR-6: a Division's total does not answer for a crew that is out of contact.
        self.waits_for_the_silent = from_the_third
        # MAYDAY-5: an order for some places lists whoever could be in them, and closes
        # them.
        self.closes_evacuated_places = from_the_third
        # SEARCH-2: a floor where a crew has worked is known.
        self.knows_worked_floors = from_the_third
        # VICTIM-1: a victim taken to a place whose people are inside is only located.
        self.doubts_a_hand_over = from_the_third
        # AIR-1: where either of two merged tags is inside, the one that is left is,
        # even if it stood apart.
        self.merges_inward = from_the_third
        # TAG-7: a name that could be someone who left with air used is queried.
        self.queries_those_who_left = from_the_third
        # ALERT-3, PAR-1: a call at which nobody is on air is quiet, and so is a fire
        # that is under control.
        self.is_quiet_without_danger = from_the_third
        # TAG-3: a unit that was dispatched and never heard from is a to-do.
        self.waits_to_hear_from_units = from_the_third
        # TAG-8: a crew can be on deck for one Division, or recycling there.
        self.knows_a_divisions_deck = from_the_third
        # PAR-2: a collapse zone is no collapse, and a ceiling that came down is. A
        # hazard can have a place.
        self.reads_hazards = from_the_third
        # PAR-2: a change of strategy does not ask those who were just counted out of an
        # evacuation.
        self.spares_those_just_counted = from_the_third
        # MAYDAY-3, MAYDAY-7: the checklist follows the board, and a rescued member is
        # owed a medical check.
        self.follows_the_rescue = from_the_third
        # PAR-8: people who are entered afterwards do not reopen a PAR. This goes by the
        # entry that brings them.
        self.keeps_pars_as_taken = from_the_third
        # A department's `all clear` or `Operations Section Chief` is shown for the
        # board's own name.
        self.reads_meanings_from_names = from_the_third
        # CMD-10: the time between a termination and a reopening is no part of the
        # incident's length.
        self.stops_the_clock_when_ended = from_the_third


LATEST = max(Rules)
