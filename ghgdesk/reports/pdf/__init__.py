"""Documents as PDF: blocks become strips, and strips are dealt onto pages."""
