"""Pure analysis: text in, findings out. Nothing here knows files, markup, protocol or terminal."""
