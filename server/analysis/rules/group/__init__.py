"""Rules that are given all the places in the manual that share a key."""
