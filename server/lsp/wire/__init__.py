"""The protocol's own terms: positions, URIs, edits, markup, and findings converted to them."""
