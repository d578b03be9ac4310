"""Check, explain and repair DL-programs."""
