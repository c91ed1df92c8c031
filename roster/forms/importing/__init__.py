"""The forms by which a spreadsheet is uploaded and explained."""
