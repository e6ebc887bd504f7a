"""The stress that is held against the limit: singular edges, their hot spots and sections."""
