"""Scored drills: a fireground with a hidden truth, its radio traffic, and the score."""
