"""Private plumbing that every layer may use. It knows no mathematics."""
