"""misspelling: a word is a slip for another, and is none of the manual's own words."""
