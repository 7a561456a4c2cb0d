m2doctor-limits(7)

# NAME

m2doctor-limits - encodings, size limits and unusual environments

# ENCODINGS

m2doctor reads settings, POMs and metadata in the same way as your Maven
version. It accepts a byte order mark, any line endings, UTF-16 or another
declared encoding, spaces around values, CDATA, and comments inside a value. If
Maven would reject a file, m2doctor names the file and the line.

Two Maven versions differ from the rest:

- Maven 3.10 reads settings as UTF-8, whatever encoding they declare.
- Maven 4 follows the XML standard strictly. It rejects a byte that is invalid
  in the declared encoding, anything before *<?xml*, and HTML entities in the
  project's POM.

Encodings other than Unicode, ISO-8859-1 and Windows-1252 need the _iconv_
modules of the C library. Logs may be in UTF-8, UTF-16 or Windows-1252.

# SIZE LIMITS

- 32 MiB for a POM, a settings file, metadata or a properties file.
- 256 levels of nesting for XML, folders, parent POMs, imports and properties.
- 8 GiB for the unpacked content of an archive.
- 1 MiB for a value after interpolation.

m2doctor names anything that exceeds a limit, and does not read it. *check*
reports it as *over-limit*, and a scan continues. A command that needs the file
stops. Logs are streamed, so they may have any size.

m2doctor never expands or loads an XML entity that a file declares. It never
opens a pipe or device in the repository, and never follows a symbolic link into
a folder there.

# OUTPUT

Control characters from files are shown as escapes. Suggested commands are
quoted for the shell. Tables line up even if they contain wide characters, as in
Chinese or Japanese text.

Passwords never appear in the output or the index. In a URL, m2doctor masks the
password, and any parameter that is named like a token or a key. It also masks
the user name, because that can be a token. The user name is shown only if it
has at most 12 lower-case letters and comes with a real password, rather than a
placeholder such as *x-oauth-basic*.

# UNUSUAL ENVIRONMENTS

A read-only repository
	The commands that only report still work.

No writable cache folder
	The index is kept in memory, and each command scans the repository again.

A full disk
	*--no-trash* can still free space.

Running as root
	New files belong to the owner of the repository, whatever root's umask is.

An interrupted change
	*undo*, or the next change, undoes it.

# SEE ALSO

*m2doctor*(1), *m2doctor-check*(1), *m2doctor-locks*(7)
