"""HermiT's consistency check and instance checks as a whole process, on local files only."""
