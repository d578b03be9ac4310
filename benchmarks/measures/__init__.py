"""The measures. Each takes a `Run` and returns rows for the table. All times are wall-clock."""
