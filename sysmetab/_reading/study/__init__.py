"""The numbers of a study, read from the annotated document."""
