"""A roster as people see it. Feeds the page and the workbook, and needs no database."""
