"""A fire fought from its sides, judged by what is true and not by the rules."""
