"""The OWL 2 datatype map: which values a data range holds, and how many.

HermiT asks this package through `handler`. Its own datatypes give wrong answers where an open and a
closed bound meet, and on patterns, fractions, NaN and base64Binary.

Literals are read by `ontology/literals`. The slices use `ontology/data_points`, which only counts
the values of simple ranges. HermiT also needs values listed, and ranges of patterns and moments.
"""
