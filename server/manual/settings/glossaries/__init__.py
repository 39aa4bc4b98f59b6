"""Glossaries: one module for each file format, and one that gathers them."""
