"""Hovers, as Markdown."""
