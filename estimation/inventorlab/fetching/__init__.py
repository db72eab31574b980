"""Downloads sources. Only `inventorlab fetch` uses it; no rule touches the network."""
