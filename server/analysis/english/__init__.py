"""English words, whatever the manual: inflection, spelling, word classes, and plain names for grammar."""
