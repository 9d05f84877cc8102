"""Integrands whose integrals and suprema are known, so that every bound on them is sharp."""

from sage_randpoly.integrals.balls.rules._integrands import Forms, Integrands, Member, Rough

from sage.rings.rational_field import QQ


class Waves(Integrands):
    """The members cos(r x) exp(-h)."""

    key = "waves"

    def __init__(self, *terms):
        self.members, self.rough = [Member((r,), QQ(h)) for r, h in terms], Rough(12)
        self.forms = Forms([[r for r, _ in terms], [QQ(h) for _, h in terms]])

    def logarithms(self, nodes):
        numbers = nodes.field.complex_field()
        return [[numbers(0, x) for x in nodes.sizes], [nodes.field.one()] * nodes.count]

    def log_bounds(self, box):
        return [[self.rough.field(box.height), -self.rough.field.one()]]
