"""The claims that come with sparsehs: those of the paper, and the textbook reductions."""
