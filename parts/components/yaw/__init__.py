"""A yaw bearing, and a tail that furls the rotor on it."""
