"""Translation memories: PO, XLIFF and TMX files, read as pairs of passages."""
