"""Completion. The statement at the cursor is seldom whole, so it is read as tokens, not parsed.

`cursor` reads the text, `grammar` says what can follow it, and `suggestions` finds those things.
"""
