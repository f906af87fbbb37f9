"""Student results, the marks spreadsheet, roster matching and feedback files."""
