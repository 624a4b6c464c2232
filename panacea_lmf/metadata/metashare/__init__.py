"""META-SHARE records from the metadata and the contents of lexica."""
