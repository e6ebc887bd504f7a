"""A band brake that any wind machine can mount."""
