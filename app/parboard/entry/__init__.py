"""The entry language: a typed line becomes a command."""
