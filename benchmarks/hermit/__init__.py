"""HermiT's consistency check as a whole process, on local files only."""
