"""The first half of `apply`: compares edited tables with their lexicon, and makes a plan of the edits."""
