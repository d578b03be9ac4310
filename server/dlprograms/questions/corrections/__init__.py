"""The corrections that fit a program's clashes and ill-typed literals, each checked in full."""
