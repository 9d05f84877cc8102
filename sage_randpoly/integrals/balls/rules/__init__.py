"""The rules of quadrature, each with the bound on its error. They know no integrand."""
