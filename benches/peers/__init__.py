"""Other solvers, each with a `solve(book, seconds)` that gives total, bound and seconds taken."""
