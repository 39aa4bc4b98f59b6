"""inconsistent-attachment and ambiguous-attachment: which word a phrase belongs to."""
