"""report.html, and the same 3D view in a notebook."""
