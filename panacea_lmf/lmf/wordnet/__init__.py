"""WN-LMF, the form of LMF that wordnets use: its versions, its relations, and the way to revision 16 and back."""
