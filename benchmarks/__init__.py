"""Benchmarks: `generators` make programs, `baselines` repair them without us, `measures` time us.

The baselines are timed as whole processes, so this file imports nothing.
"""
