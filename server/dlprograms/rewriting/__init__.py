"""From a TBox to datalog over the named individuals, and from there to support families."""
