"""The morning after: putting the record right, and signing it (CMD-12)."""
