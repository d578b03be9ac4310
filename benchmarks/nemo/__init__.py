"""The rule engine Nemo as a peer: the university as its rules, and a process that runs them."""
