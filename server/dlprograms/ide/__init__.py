"""What an editor asks about a place in a file. Nothing here knows the protocol."""
