m2doctor-repair(1)

# NAME

m2doctor-repair - fix the problems that check finds

# SYNOPSIS

*m2doctor repair* [_SELECTION_] [*--yes*|*--dry-run*] [*--all*]

# DESCRIPTION

Runs *m2doctor-check*(1), shows what it can fix, and asks you to confirm. All
fixes are one change, which you can undo with *m2doctor-undo*(1).

# EXAMPLES

Remove a corrupt jar, so that Maven downloads it again:

```
$ m2doctor repair com.example:yaml --yes
error corrupt-archive
  com/example/yaml/4.0/yaml-4.0.jar
    it is truncated: the zip directory is missing
  repair  move it to the trash, so that Maven downloads it again

Repair 1 error: move 1 file, 64.0 KiB to the trash, and write 1 file.

Repaired 1 error, as change 1. It is kept for 7 days.
  to undo it  m2doctor undo 1
$ m2doctor check com.example:yaml
Checked 2 files, 184 B: nothing is wrong.
$ echo $?
0
```

# OPTIONS

*--all*
	List every warning and note, not just the first five of each kind.

# EXIT STATUS

Exits with 1 if there is an error that must be fixed by hand. Errors that
*repair* can fix do not count, even with *--dry-run*.

# WHAT IT FIXES

A corrupt download
	It is moved to the trash with its checksum files, and its entries in
	_\_remote.repositories_ are removed. The next online build downloads it
	again.

A corrupt _\_remote.repositories_ file
	The broken lines are removed.

A corrupt _.lastUpdated_ or _resolver-status.properties_ file
	It is moved to the trash.

A wrong _maven-metadata-local.xml_ file
	Versions that no longer exist are removed from it. If it cannot be read, or
	if a snapshot has none, a new one is written from the installed files.

A cached failure that blocks a build
	It is cleared, with the other failures and check times in its folder.

Files that are no longer needed
	These are moved to the trash: outdated _-SNAPSHOT_ copies, temporary files,
	and _.lastUpdated_ files with _${...}_ in their name.

# WHAT IT KEEPS

- An artifact that was installed or has no recorded origin, even if it is
  corrupt. It may be impossible to download it again.
- An intact file that does not match its checksum. Someone may have patched it.
- A malformed POM that was published that way.

A corrupt file that replaced a download is moved to the trash, but never expires
from there.

# JSON

```
$ m2doctor repair com.example:yaml --yes --json
{
  "applied": true,
  "change": 1,
  "findings": [{
    "kind": "corrupt-archive",
    "severity": "error",
    "coordinate": "com.example:yaml:4.0",
    "repairable": true
  }]
}
```

*findings* is as in *m2doctor-check*(1). The plan fixes those that are
*repairable*. The other fields are those of *m2doctor-evict*(1).

# SEE ALSO

*m2doctor*(1), *m2doctor-check*(1), *m2doctor-trash*(1)
