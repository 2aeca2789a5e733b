"""Field sheets, reports and charts."""
