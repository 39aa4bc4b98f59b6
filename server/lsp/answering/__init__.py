"""What several features need for an answer: the word under the cursor, its examples, and their wording."""
