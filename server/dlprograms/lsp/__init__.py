"""The language server. It holds no reasoning: workers do that, through `analysis`."""
