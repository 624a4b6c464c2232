"""Tables and workbooks, in both directions."""
