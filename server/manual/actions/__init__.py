"""What is done with findings: baselines, limiting them to changed files, fixing, and putting them to the writer."""
