"""Air, backup, the PAR, Maydays and evacuation."""
