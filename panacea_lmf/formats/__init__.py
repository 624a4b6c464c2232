"""Opens and writes every format: LMF, tables, the files of acquisition tools, JSON Lines and Turtle."""
