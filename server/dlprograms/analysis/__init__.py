"""Files, caches, diagnostics, hovers and fixes: every result that a front end shows."""
