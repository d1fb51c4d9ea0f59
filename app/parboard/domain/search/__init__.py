"""Those for whom the fire is fought: searches and victims."""
