"""Archives, encodings, tables and values. It knows no source."""
