"""From a sentence and its translation to the words and phrases that correspond."""
