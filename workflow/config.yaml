# Edit this file, or keep your changes in a file of your own and pass it with --configfile.
# `inventorlab settings` prints every setting with its meaning; see also docs/settings.md.
format_version: 1

data_raw: data_raw  # your source files; a study that finds none of its own runs on synthetic data
scale: demo         # size of synthetic data: tiny, demo, tenth or paper
seed: 1
targets: data       # calibrate to the computed moments, or to the `published` ones
