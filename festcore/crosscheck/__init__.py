"""Independent solvers. They read the model and share no mechanics with the methods."""
