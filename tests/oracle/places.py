"""The places of the simulated fire, by the names that the board shows."""

INSIDE = ("Division 1", "Division 2", "Basement", "Roof")
REHAB = "Rehab"
STAGING = "Staging"
COMMAND = "Command"
STANDING_BY = ("On Deck", "At the rig")
OUTSIDE = ("Division A", REHAB, STAGING, *STANDING_BY)
EVERYWHERE = INSIDE + OUTSIDE

# Only victims are ever in these, so the account need not know what switching a hazard
# zone does to a crew.
NO_CREW_GOES = ("Division 3", "Exposure B1")
FLOORS = ("Division 1", "Division 2", "Division 3", "Basement")
