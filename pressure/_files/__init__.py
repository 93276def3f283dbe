"""Text, units, tables and case files in; tables out."""
