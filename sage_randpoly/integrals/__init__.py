r"""
The two integrals behind every formula, exactly and in balls. Knows no geometry.

With `W(p) = \int \cos^p` over `[-\pi/2, \pi/2]`, `F(x) = \int_{-\pi/2}^x \cos^a` and
`G(u) = \int_0^u \cosh^a`, they are

    T(r, p) = ∫ F^r cos^p  over [-π/2, π/2]                 (external)
    S(r, N) = ∫ (W(a)/2 + iG)^r cosh^-N  over the real line   (internal)

This layer returns them as *means*, which are 1 for r = 0 and 1/2 for r = 1:

    T(r, p) / (W(a)^r W(p))     and     S(r, N) / (W(a)^r W(N - 1)).

A *term* is a pair (r, p) or (r, N). The value ``a = Infinity`` stands for the Gaussian
limit, in which p and N are measured in units of a.
"""
