"""Every repair that needs no guess."""
