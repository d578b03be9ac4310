"""Stratified datalog, evaluated by joining sets and without clingo."""
