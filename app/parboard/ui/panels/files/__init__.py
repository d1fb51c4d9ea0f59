"""Printing, copies and exports."""
