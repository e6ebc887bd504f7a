"""Reading what people type: quantities, CSV files and the tables of a design file."""
