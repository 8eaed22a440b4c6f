"""Pictures and words, shared by the app and the exports. Nothing here needs Textual."""
