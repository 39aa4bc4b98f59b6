"""What each language supplies: its words as a tree, and their English glosses."""
