"""From the nearest translated sentence to a draft of a new one."""
