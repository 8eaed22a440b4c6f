"""What other people's programs print."""
