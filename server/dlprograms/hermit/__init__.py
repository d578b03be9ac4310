"""Consistency checks in all of OWL 2 DL, by HermiT's hypertableau engine.

`reasoner` is the interface. The checks run in a child process, which turns axioms into DL-clauses
(Motik, Shearer and Horrocks, *Hypertableau Reasoning for Description Logics*, 2009) and hands those
to HermiT. Its OWL API and its own normalisation are never loaded. They can download imports, and in
version 1.3.8 they lose consequences of role chains, keys and rules.
"""
