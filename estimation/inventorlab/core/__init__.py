"""What every package builds on: records, storage, models and the list of studies."""
