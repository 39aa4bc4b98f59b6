"""Markdown that stands in the strings of a JSON or YAML file: a notebook's cells, and an API's descriptions."""
