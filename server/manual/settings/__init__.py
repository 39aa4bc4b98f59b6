"""What steers a check: the configuration, its path patterns, and the glossaries."""
