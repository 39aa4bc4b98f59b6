"""What every reader writes to: passages with their places in the source, cut into sentences and names."""
