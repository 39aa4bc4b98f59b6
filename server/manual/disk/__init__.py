"""The manual's files on disk: finding, reading, writing and watching them."""
