"""`m2doctor resolve` against real Maven."""
