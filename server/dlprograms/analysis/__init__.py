"""The cached state of a workspace: each program's verdict, diagnostics and support families."""
