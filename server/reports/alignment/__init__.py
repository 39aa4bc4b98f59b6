"""The output of `concordant align`: as text, as JSON, and as a page of drawings."""
