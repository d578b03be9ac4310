"""Synthetic programs and ontologies. A size and a seed determine every byte."""
