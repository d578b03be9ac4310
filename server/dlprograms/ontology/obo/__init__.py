"""OBO 1.2 and 1.4, by "OBO Flat File Format 1.4 Syntax and Semantics". It is never edited.

fastobo is not used. It keeps no places, refuses a file for a slip in a definition or a date, and
panics on the `property_value` of an instance.
"""
