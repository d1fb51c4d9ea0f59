"""Every subject's alerts together, and what can be done about each."""
