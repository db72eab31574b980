"""One module per rule: load, call the library, save."""
