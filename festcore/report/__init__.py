"""Pages from a record: typesetting, figures, HTML and PDF."""
