"""What each release promises to scripts. README.md explains how it is recorded and checked."""
