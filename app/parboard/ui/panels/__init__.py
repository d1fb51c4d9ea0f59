"""The panels that open beside or over the board. None is modal."""
