"""The editor: the larger model, which says what a proofreader would change and where a translator would ask."""
