"""The kinds of data that the fields of a problem have."""
