"""The equations of the model, and the numerical methods under them."""
