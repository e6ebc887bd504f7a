"""A frame as beams, with solid submodels of its joints."""
