"""The quick fixes of diagnostics."""
