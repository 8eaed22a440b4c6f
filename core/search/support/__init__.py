"""The base class of all searches, their arrays, and the helpers of single algorithms."""
