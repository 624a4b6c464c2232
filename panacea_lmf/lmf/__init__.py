"""Any LMF document as a stream of nodes: the model, the grammar, one reader and one writer."""
