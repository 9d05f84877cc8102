"""Exact numbers: the rings of π."""
