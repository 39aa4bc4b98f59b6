"""inconsistent-name: finds the names of things, pairs those that are alike, and judges each pair."""
