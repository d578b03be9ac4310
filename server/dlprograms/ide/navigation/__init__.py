"""What each name in a program stands for, and where else it stands. Nothing here solves."""
