"""What makes the work quick and safe, and never changes a finding: cache, pool, locks and progress."""
