"""PAR, Mayday, evacuation, backup and alerts."""
