"""General algorithms and data structures, which know nothing of logic."""
