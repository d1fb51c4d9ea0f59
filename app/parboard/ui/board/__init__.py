"""The status board: the log gives a layout, the layout and the state give tiles, and
tiles are painted and tapped.
"""
