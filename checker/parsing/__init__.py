"""Parse the output of another program into a path, a list of expansions and totals.

Programs print in many formats, so parsing has three stages. `scanner` parses each line, `sections`
groups the lines by what they list, and `reader.read_output` chooses the sections that hold the path
and the expansions. Guesses are reported as notices, and output that is too ambiguous raises
`InputError`.
"""
