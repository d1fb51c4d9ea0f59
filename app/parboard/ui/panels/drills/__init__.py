"""Choosing a drill, and its debrief."""
