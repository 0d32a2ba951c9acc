"""One module per standard and edition, one pure function per provision."""
