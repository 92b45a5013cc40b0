"""The formats that other programs have for graphs, one file each."""
