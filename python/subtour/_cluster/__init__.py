"""One search or one batch on many machines, through a `concurrent.futures.Executor`."""
