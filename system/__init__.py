"""The operating system: child processes, locks, scratch folders, and text and CSV files."""
