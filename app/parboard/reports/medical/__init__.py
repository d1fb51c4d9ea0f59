"""The only documents that carry medical data (REHAB-6, VICTIM-3)."""
