"""One small module for each ICS form, on a shared kit.

Measurements follow FEMA's blanks.
"""
