"""The state of the app: the open maps, the options and the run. Nothing here imports Textual."""
