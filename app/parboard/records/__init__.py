"""The department's incidents taken together: found, gathered, backed up,
totaled and sealed.
"""
