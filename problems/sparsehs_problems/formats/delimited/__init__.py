"""Text in rows and columns: lists of edges, sets or numbers, and matrices."""
