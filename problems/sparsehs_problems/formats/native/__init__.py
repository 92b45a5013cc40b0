"""Our own JSON format for instances."""
