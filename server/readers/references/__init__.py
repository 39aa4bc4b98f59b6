"""What a page lets others find by its words, such as a heading or a glossary entry, and what it refers to."""
