"""The search for repairs: changes of assertions after which a program is consistent."""
