"""The record: plain data from which a report is made, and the notation that it uses."""
