"""What users do with finished tables: link, correct, flatten and write them."""
