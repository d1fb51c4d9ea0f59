"""State to paper and to other programs."""
