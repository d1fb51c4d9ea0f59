"""Units, crews and places."""
