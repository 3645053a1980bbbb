"""Finds what a pack gives and nothing would ever read, and lists what an annex changes."""
