"""What all the other folders use: cells, columns, frames, years, names and errors."""
