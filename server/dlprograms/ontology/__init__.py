"""Ontologies: what their files mean, where each assertion stands, and how to edit them."""
