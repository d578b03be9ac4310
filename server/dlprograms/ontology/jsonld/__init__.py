"""JSON-LD 1.1, without contexts in other files. It is never edited."""
