"""What is to be analysed: regions, supports, loads and cases. It knows nothing of meshes."""
