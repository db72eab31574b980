"""The poaching model: its equations, balanced path and transitions. Rates are monthly."""
