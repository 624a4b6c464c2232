"""The only door to the disk: opening, decoding and safe writing."""
