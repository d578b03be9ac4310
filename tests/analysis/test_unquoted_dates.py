"""A date that lacks its quotes."""

from programs import check, fix_titles


def test_it_is_told_from_other_subtractions_and_gets_its_quotes():
    analysis = check("""
        due(2020-12-31).
            ^^^^^^^^^^ unquoted-date: is a subtraction
        rest(2020-13-31; 2020 - 12 - 31; "2020-12-31").
    """)
    assert fix_titles(analysis) == [['Change to "2020-12-31"']]
