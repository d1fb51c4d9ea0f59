"""The state, its records and the vocabulary of change.

Every other folder builds on this one.
"""
