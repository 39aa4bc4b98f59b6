"""Keeps the manual's references whole when an edit changes the words that they find their targets by."""
