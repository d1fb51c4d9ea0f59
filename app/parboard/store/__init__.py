"""Everything on disk: incident files, the department database, settings files and the
data folder.
"""
