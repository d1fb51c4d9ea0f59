"""The medic's sheet. This is the only place on screen where vitals appear."""
