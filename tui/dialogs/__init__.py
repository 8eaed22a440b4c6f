"""The modal dialogs that open over a screen."""
