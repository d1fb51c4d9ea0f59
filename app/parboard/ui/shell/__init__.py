"""The window, and what is always in it: the header, the alert row and the entry bar."""
