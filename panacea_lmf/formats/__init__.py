"""What PANACEA lexica mean by their nodes: metadata, frames, multiwords and classes."""
