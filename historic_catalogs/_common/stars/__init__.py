"""Which modern star is which: HR and HIP numbers, double stars, and proper names."""
