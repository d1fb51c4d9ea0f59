"""Set-up at the station: the roster, the riding list and the procedures."""
