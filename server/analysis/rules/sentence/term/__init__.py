"""inconsistent-term: a term's spelling, against the manual's and the glossary's."""
