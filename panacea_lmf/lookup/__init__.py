"""Looking words up: one readable view of an entry, for Python, for `show` and for the report page."""
