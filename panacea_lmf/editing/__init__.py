"""The commands that change a lexicon: `fix`, `select`, `apply` and `classes`. Each builds a `Patch`."""
