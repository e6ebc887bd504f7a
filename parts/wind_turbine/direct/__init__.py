"""A battery-charging turbine: carved blades and a generator on one hub, and a furling tail."""
