"""General LP solvers behind one interface. Each vendor's package is imported only when used."""
