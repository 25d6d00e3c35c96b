"""Work that runs in a process of its own. A job is a function that takes paths and returns figures."""
