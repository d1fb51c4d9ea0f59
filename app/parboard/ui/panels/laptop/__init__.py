"""The morning check of the laptop."""
