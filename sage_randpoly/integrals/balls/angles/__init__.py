"""The paper's two integrals, behind the external and the internal angles."""
