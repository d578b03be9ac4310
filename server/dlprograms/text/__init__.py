"""Files as text: decoding, places, edits, and what is reported about them."""
