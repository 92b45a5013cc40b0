"""Theorem 6 with Lemmas 9 and 10: Clique reduces to r-HD and to r-SPC. See docs/theorem-6.md."""
