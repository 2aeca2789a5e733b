"""Tables of records that sort, filter, edit in place, copy and paste."""
