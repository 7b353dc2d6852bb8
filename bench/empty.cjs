// An empty program, for the start-up benchmark to compare with.
