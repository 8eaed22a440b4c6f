"""What each release promised. Add to the recorded data, but never rewrite or regenerate it.

The data of the first release, 70ce6b7, is in this folder. Each later release has a folder named
after its commit, which records what that release added.
"""
