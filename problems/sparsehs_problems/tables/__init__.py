"""What a table means, whether it comes from a file or from Python."""
