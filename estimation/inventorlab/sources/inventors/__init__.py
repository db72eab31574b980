"""The careers of US patent holders."""
