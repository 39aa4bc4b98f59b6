"""missing-cue: small words that English may leave out, and that show a translator how a sentence is built."""
