"""Rules and slices as one clingo program: its answer sets, and why it may have none."""
