"""What the two baselines share. None of it uses `dlprograms`.

Their encodings have two predicates for each concept or role `P`: `asserted_P` holds the ABox, and
`deleted_P` the repair.
"""
