"""Records for catalogues, and the package that is deposited with them."""
