"""The dock, which is the only part of the screen that changes: one module
for each situation.
"""
