"""What the window needs of the laptop: sound, staying awake, and work off
its own thread.
"""
