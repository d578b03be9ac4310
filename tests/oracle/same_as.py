"""Entailment with owl:sameAs, by renaming linked names to one of them."""

from dataclasses import replace

from oracle.entailment import Reasoner
from oracle.ontologies import Member, Related

SAME_AS = "sameAs"


def is_link(fact):
    return isinstance(fact, Related) and fact.role == SAME_AS and fact.positive


class RenamingReasoner(Reasoner):
    def is_consistent(self, abox):
        leaders = {}

        def leader(name):
            return leader(leaders[name]) if name in leaders else name

        for link in filter(is_link, abox):
            first, second = sorted(map(leader, link.individuals))
            if first != second:
                leaders[second] = first

        renamed = set()
        for fact in abox:
            names = list(map(leader, fact.individuals))
            if isinstance(fact, Member):
                renamed.add(replace(fact, individual=names[0]))
            elif fact.role != SAME_AS:
                renamed.add(Related(fact.role, *names, fact.positive))
            elif not fact.positive and names[0] == names[1]:
                return False
        return super().is_consistent(renamed)
