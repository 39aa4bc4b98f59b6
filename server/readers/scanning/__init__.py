"""Scanners that several markups share. What only one markup needs belongs with its reader."""
