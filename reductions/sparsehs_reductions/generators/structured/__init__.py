"""Graphs, formulas, sets and numbers with the structure that random ones lack."""
