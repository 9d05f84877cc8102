"""The integrals for integer exponents, as polynomials in π and 1/π."""
