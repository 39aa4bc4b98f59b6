"""For whoever orders or makes a translation: what it will cost, and the drafts."""
