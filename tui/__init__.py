"""All that a person sees: the app, the commands and the pictures."""
