"""Support families: listing them from slices, and measuring them without a list."""
