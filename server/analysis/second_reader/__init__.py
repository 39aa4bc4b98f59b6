"""The larger model, which says whether an author would correct a suspect sentence, where, and how."""
