"""Reading and correcting the log."""
