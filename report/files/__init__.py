"""The files that other programs read: spreadsheets and VTU."""
