"""PAR Board: an offline accountability board for fire incidents."""

__version__ = "1.3.0"
