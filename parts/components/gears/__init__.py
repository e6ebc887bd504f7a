"""A train of spur gears, with its shafts."""
