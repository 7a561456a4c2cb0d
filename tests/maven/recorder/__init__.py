"""Generates random histories and runs them with real Maven. Start reading at history.py."""
