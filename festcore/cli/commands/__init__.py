"""Each module here is the command of its name, with `add_arguments(parser)` and `run(args) -> int`.

Its docstring is its help. All are imported for `festcore --help`, so heavy imports belong inside `run`.
"""
