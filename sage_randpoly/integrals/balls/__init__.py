"""The integrals for real exponents, as balls. docs/enclosures.rst proves the bounds."""
