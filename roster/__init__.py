"""The Wardroster site: a Django project and its one app."""
