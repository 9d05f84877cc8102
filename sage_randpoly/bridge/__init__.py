"""Carries exact numbers into symbolic expressions and other systems."""
