"""Fireground speech, as an officer types it from the radio.

A line becomes words, then tokens, then clauses. Each clause must fit a frame, and each
frame gives lines of the entry language. Every word has to be used: one that is left
over makes the whole line unsure.
"""
