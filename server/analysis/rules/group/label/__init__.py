"""inconsistent-label: the names of buttons, screens and menu paths, and the texts of links."""
