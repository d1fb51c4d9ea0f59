"""The start screen and the menu, which lead to everything else."""
