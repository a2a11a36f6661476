"""The edge of the program: files, tables, units, paths and progress."""
