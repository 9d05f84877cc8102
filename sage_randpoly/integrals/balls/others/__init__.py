"""The integrals and sums behind the formulas that go beyond the paper."""
