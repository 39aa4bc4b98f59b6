"""The rules. Each is a function from a sentence, with its view of the manual, to drafts of findings."""
