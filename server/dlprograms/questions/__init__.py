"""What each command asks of an analysed program, and its answer in the user's names."""
