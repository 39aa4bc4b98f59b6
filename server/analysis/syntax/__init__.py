"""What one parse shows by itself: its tree, collocations and breaks, and how to rewrite its sentence."""
