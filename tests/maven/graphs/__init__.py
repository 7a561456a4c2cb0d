"""Compares `m2doctor resolve` with real Maven."""
