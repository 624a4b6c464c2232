"""The command line. Each command parses its arguments, calls one function and prints the result.

Commands import their function when they run, so that no command pays for another's libraries.
"""
