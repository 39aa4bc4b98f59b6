"""The team's decisions file: its syntax, its storage, and how a manual obeys it."""
