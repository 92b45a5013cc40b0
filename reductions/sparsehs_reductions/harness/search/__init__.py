"""Makes the instances on which a subtle fault shows: larger, structured, and on the edge.

A fault in a reduction tends to drop or add one constraint, and that changes the answer only where
the instance has no slack. So each instance is moved to where its answer is about to flip.
"""
