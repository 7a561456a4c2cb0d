m2doctor-list(1)

# NAME

m2doctor-list - versions, with origin, prefix, size and age

# SYNOPSIS

*m2doctor list* [_SELECTION_] [*--sort* _KEY_] [*--limit* _N_]

# DESCRIPTION

One line for each version's folder. The size is that of all of Maven's files in
it. The origin is *installed*, a repository id, *untracked* for files with no
recorded origin, or *none* for a folder that holds only markers or metadata.
*m2doctor*(1) describes _SELECTION_.

*--sort* name|size|age
	By name with versions in Maven's order, largest first, or oldest first.

*--limit* _N_
	Show only the first _N_.

# JSON

*versions*, a list of *coordinate*, *group*, *artifact*, *version*, *prefix*,
*installed*, *origins*, *files*, *bytes*, *modified* and *path*; *matches* and
*bytes*, before any limit; *hints*, if nothing matches.

# SEE ALSO

*m2doctor*(1), *m2doctor-evict*(1)
