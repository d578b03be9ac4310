"""OWL/XML, whose elements are the keywords of functional syntax and are restated as those.

Neither library reads it without loss. owlready2 drops negative assertions and the labels of
unnamed individuals, and py-horned-owl refuses DTD entities and garbles CDATA sections.
"""
