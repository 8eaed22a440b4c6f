"""The framed panels between the title bar and the sentence.

They paint onto one `Canvas` and do not import Textual, so they can be tested without an app.
"""
