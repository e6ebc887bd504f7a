"""Messages in the reader's language and units."""
