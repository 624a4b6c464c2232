"""What nodes say: scope, identity, statements and vocabulary. Every command reads a lexicon through here."""
