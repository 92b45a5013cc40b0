"""Textbook reductions, which reach each of Karp's 21 problems from SAT. See docs/textbook.md.

They use only what `sparsehs` offers its users, imported from the layers in which it is defined.
"""
