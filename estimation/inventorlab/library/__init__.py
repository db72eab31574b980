"""The Python interface: the workflow's own code, called from a script or a notebook."""
