"""Command: the worksheet, positions, strategy and termination."""
