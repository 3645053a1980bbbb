"""Reads what packs and offices give as data: manifests, values of their own, products and translations."""
