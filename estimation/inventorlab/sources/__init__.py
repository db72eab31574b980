"""One reader per source, over a shared layer for archives, encodings and separators."""
