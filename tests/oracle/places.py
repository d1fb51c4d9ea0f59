"""The places of the simulated fire, by the names that the board shows."""

INSIDE = ("Division 1", "Division 2", "Basement")
REHAB = "Rehab"
STAGING = "Staging"
COMMAND = "Command"
OUTSIDE = ("Division A", REHAB, STAGING)
EVERYWHERE = INSIDE + OUTSIDE
