"""The formats for weighted and linear formulas. CNF is in dimacs.py."""
