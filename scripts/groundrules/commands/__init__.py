"""One module for each `groundrules` command. Each imports its heavy libraries only when it runs."""
