"""Runs the manual, and holds its pages to what comes out. The conventions are in `pages`."""
