"""The support families of a program's DL-atoms, in the user's names."""
