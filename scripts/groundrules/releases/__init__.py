"""Published releases: their format, reading them into a build, and making the next one."""
