"""Where each place and passport stands.

Plain functions of the log and the window's size, with no Qt.
"""
