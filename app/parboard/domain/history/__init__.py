"""The incident as spans of time, derived once from the log.

Every form and export reads these.
"""
