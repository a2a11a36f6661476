"""Turn users' files into reference points."""
