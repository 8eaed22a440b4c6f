"""The Textual widgets that the screens and dialogs are built from."""
