from hypothesis import given
from hypothesis import strategies as st

from dlprograms.algorithms.graphs import reachable
from dlprograms.algorithms.union_find import UnionFind, connected_parts


def test_the_first_member_of_a_union_gives_the_representative():
    sets = UnionFind(["ab", "cd", "db"])
    assert [sets.find(member) for member in "abcde"] == list("cccce")


def test_parts_keep_the_order_of_their_items():
    words = ["ab", "xy", "", "cd", "bc", "", "y"]
    assert connected_parts(words, keys=list) == [["ab", "cd", "bc"], ["xy", "y"], [""], [""]]


@given(st.lists(st.lists(st.integers(0, 15), max_size=3)))
def test_a_set_has_what_its_members_reach(joined):
    edges = {n: [m for own in joined if n in own for m in own] for own in joined for n in own}
    expected = {tuple(sorted(reachable([n], edges))) for n in edges}
    assert sorted(tuple(sorted(own)) for own in UnionFind(joined).sets()) == sorted(expected)
