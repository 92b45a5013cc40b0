"""Tests a claim on one instance."""
