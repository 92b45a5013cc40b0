"""The construction with m, r, the indices and the degrees as unknowns. Importing it loads Z3."""
