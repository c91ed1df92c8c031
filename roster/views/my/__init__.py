"""The nurses' own pages. All of them are under /my/, so that a site can expose these alone."""
