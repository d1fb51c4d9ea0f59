"""The window. No fireground rule lives here: a gesture only issues a command, and the
board is drawn from state.
"""
