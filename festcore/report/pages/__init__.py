"""What stands on the pages, ready for the templates. It is the same for PDF and HTML."""
