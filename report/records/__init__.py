"""From checks and solved load cases to the records of results.json."""
