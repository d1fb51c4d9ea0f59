"""Command, the organization, tactics and the end of the incident."""
