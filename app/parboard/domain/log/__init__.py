"""The entries, their corrections, and deciding the next one."""
