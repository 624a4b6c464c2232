"""The second half of `apply`: puts the planned edits into the lexicon, and checks the result."""
