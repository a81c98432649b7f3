"""Merchants and fleets."""
