"""Rules that are given a part of one page: a list, its headings, or a sentence with those before it."""
