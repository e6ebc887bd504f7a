"""The pump with sheet blades: a furling head, a guided rod, and a cylinder under the water."""
