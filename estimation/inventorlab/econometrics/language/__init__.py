"""The language of specifications. Only `evaluation` imports a numerical library."""
