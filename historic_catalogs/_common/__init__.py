"""What every other folder uses: cells, columns, coordinates, years, names and errors."""
