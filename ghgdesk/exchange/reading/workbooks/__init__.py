"""XLSX, XLS and ODS files. Calamine reads the values; the modules beside it find what calamine does not tell."""
