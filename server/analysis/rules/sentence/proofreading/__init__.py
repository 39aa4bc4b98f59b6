"""What the editor would change, weighed against the manual."""
