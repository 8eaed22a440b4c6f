"""The quiz, which asks the user to predict each step of a search."""
