"""Turns findings into text for terminals, programs, browsers and spreadsheets."""
