"""Rules that are given one sentence, with its parse and its view of the manual."""
