"""Estimates of a grounding's size, to name the rule that keeps it from ending."""
