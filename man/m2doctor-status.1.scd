m2doctor-status(1)

# NAME

m2doctor-status - one screen about the local repository

# SYNOPSIS

*m2doctor* [*status*]

# DESCRIPTION

Sizes
	By origin, by group, and by split prefix if there is any. Each version
	counts once, so one with two origins is under both names together. Groups
	are cut to their organisation or project.

Blocked now
	Artifacts for which Maven would fail at once, because of a cached failure
	from one of this configuration's repositories. Sources and javadoc are left
	out.

Seen at a glance
	The findings of *m2doctor-check*(1) that cost little, if there are any:
	bookkeeping that Maven cannot read, empty files, version lists that name what
	is gone, and leftovers.

Could be freed
	Installed snapshots, installs under another prefix than the configured one,
	and the trash, each with its command. These can overlap.

Configuration
	What Maven would run with, and where each value came from.

# JSON

*repository*, *files*, *bytes*, *versions*; *origins*, *groups* and *prefixes*,
each a list of *name*, *versions*, *files* and *bytes*; *blocked*, of
*coordinate*, *reason* and *next_check*; *could_free*, of *text*, *bytes* and
*command*; *configuration*, of *name*, *value* and *source*; *problems*, as in
*m2doctor-scan*(1); *findings*, as in *m2doctor-check*(1).

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1)
