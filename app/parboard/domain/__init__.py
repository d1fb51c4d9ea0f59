"""The fireground: its state, commands, events, rules and alerts. Standard library only."""
