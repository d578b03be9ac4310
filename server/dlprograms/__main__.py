"""`python -m dlprograms` is the `dlp` command."""

from dlprograms.cli import main

main()
