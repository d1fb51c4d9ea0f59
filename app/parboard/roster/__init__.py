"""Reading staffing files as departments really have them."""
