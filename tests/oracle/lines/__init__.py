"""Each kind of line that the officer types: its words, and what it tells
a careful listener.
"""
