"""HermiT's checks and its classification as a whole process, on local files only."""
