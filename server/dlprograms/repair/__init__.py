"""The search for repairs: deletions of assertions after which a program is consistent."""
