"""What the board says of each thing, in words and tones.

The screen and the paper both only draw it.
"""
