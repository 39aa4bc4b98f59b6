"""completed-parse and incomplete-parse: from a break, through its repairs, to a weighed finding."""
