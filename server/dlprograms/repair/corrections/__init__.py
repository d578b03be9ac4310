"""Corrections: fixes that keep what was asserted, and mend a datatype or link two names.

`datatypes` and `same_names` propose them from one clash alone. `new_violations` and
`questions/correction_checks` then try them on the whole program.
"""
