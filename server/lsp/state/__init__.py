"""What the server holds between messages: open documents, live manuals, and what it has published."""
