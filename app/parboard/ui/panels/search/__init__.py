"""Searches, victims and injuries."""
