"""From a TBox to datalog over the named individuals, and the slice of it that a query needs."""
