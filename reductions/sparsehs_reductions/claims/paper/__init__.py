"""The claims of the paper, one module a theorem. `registry` finds them by name."""
