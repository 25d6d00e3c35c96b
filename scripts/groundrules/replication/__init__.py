"""From a benchmark to a trade list. The files in sql/ say what is matched; Python only solves and rounds."""
