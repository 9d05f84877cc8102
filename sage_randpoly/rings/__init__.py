"""Exact real numbers: the rings of π, and constants as parameters. Knows no geometry."""
