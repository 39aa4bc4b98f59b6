"""What is done with findings: baselines, limiting them to changed files, and fixing."""
