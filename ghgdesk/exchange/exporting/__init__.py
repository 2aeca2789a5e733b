"""From records to spreadsheets."""
