"""Running calc files and projects; packages, review and archives."""
