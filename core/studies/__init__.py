"""The courses' experiments: what each compares, how it is measured, and its statistics."""
