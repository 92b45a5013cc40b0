"""What a run gives back: in Python, in words, as JSON and as a folder of evidence."""
