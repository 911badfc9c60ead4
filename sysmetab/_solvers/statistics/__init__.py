"""What the data determine, and how well."""
