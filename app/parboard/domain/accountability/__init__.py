"""Units, crews and tags: who is here, and where each one stands."""
