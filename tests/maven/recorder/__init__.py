"""Generates histories and plays them on real Maven. history.py is the place to start."""
