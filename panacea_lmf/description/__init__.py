"""The one description of a resource, from which every record is written."""
