"""The fireground: its state, commands, events, rules and alerts. Standard
library only.
"""

from parboard.domain import old_paths

old_paths.install()
