"""The theme, and the controls that everything else is built from."""
