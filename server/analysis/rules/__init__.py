"""Every rule, in three kinds: on a sentence, on a section, and on a group of places."""
