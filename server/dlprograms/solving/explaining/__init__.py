"""What makes atoms true, and constraints violated, under one interpretation."""
