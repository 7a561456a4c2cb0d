m2doctor-trash(1)

# NAME

m2doctor-trash - list or free what changes have set aside

# SYNOPSIS

*m2doctor trash* [_ID_] [*--empty* [*--yes*|*--dry-run*]]

# DESCRIPTION

Lists the changes that can be taken back, or just the one with _ID_. Sizes
leave out files that have another hard link, since removing those frees nothing.

Trash is kept for seven days, and then freed by the next change that uses the
trash. A release that may be the only copy never expires; the rest of its change
does.

*--empty*
	Free the space for good, only copies included. It asks first, as
	*m2doctor-evict*(1) does, and frees nothing if another m2doctor has
	meanwhile altered a change that it showed.

# JSON

*changes*, a list of *id*, *state*, *time*, *command*, *files*, *bytes*,
*only_copies*, *expires* (or null) and *path*; *files* and *bytes*; with
*--empty*, *applied*.

# SEE ALSO

*m2doctor*(1), *m2doctor-undo*(1)
