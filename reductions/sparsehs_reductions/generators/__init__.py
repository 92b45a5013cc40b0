"""One class for each kind of data lists, draws, mutates, shrinks and relabels its values."""
