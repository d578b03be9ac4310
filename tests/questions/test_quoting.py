"""A capitalised individual in a query is a variable, and the user is told so."""

import pytest

from dlprograms.api import Program
from dlprograms.questions.query import UserQuery
from programs import analyse

ONTOLOGY = '#abox { Person("Alice"). Robot("Bob"). }'


def test_a_variable_that_is_spelled_like_an_individual_gets_advice():
    assert 'Write "Bob"' in UserQuery(analyse(ONTOLOGY), "Person(Bob)").quoting_advice
    assert UserQuery(analyse(ONTOLOGY), "Person(Who)").quoting_advice == ""
    with pytest.raises(ValueError, match='Write "Alice" for the individual'):
        Program(analyse(ONTOLOGY)).why("Person(Alice)")
