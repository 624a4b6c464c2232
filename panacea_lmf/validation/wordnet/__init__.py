"""The checks of a wordnet, in WN-LMF or in revision 16."""
