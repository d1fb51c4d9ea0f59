"""A simulated fireground that knows the truth, and checks what the board
shows. See docs/engineering/oracle.md.
"""
