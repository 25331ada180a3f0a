"""The classical methods: one package per author, and what they share."""
