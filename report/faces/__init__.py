"""`kincir faces`: a STEP file's faces, numbered as a study has them."""
