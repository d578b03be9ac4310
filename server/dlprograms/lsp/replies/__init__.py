"""What workers run. Each function takes the worker's `Session`, and answers one question."""
