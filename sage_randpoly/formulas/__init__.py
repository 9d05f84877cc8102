"""
Angles, face numbers and volumes, from the integrals.

Each formula takes an ``Arithmetic`` first and serves both exact numbers and balls. As in the
paper, k counts the vertices of a face. Theorem numbers refer to Z. Kabluchko, *Angles of
random simplices and face numbers of random polytopes*, Adv. Math. 380 (2021), 107612.
"""
