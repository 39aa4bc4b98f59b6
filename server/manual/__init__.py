"""The live manual: its files, configuration, cache and findings."""
