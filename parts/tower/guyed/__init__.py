"""A tilt-up pole of pipe: hinged at its foot, held by guys, and raised with a gin pole."""
