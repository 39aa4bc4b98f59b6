"""The parser: the model, its spaCy component, and decoding."""
