"""An index of racial discrimination by state."""
