m2doctor-status(1)

# NAME

m2doctor-status - summarise the local repository on one screen

# SYNOPSIS

*m2doctor* [*status*]

# DESCRIPTION

Shows what takes up space in the local repository, what would make a build fail
now, what you could remove, and how Maven is configured. This is the default
command.

# EXAMPLES

```
$ m2doctor status
~/.m2/repository: 13 versions, 46 files, 4.6 MiB

By origin
  corp              2.2 MiB  #########
  installed         1.3 MiB  #####
  corp + nexus      900 KiB  ###
  nexus             250 KiB  #

By group
  org.acme          2.8 MiB  ###########
  com.example       1.8 MiB  #######
  org.apache.maven  121 KiB  .

By prefix
  (flat)            3.7 MiB  ################
  shop/fix/cart     531 KiB  ##
  shop/fix/cart-2   406 KiB  #

Blocked now by a cached failure
  org.acme:widget:jar:1.4  until tomorrow 00:00
  org.acme:widget:pom:1.4  until tomorrow 00:00
  m2doctor explain org.acme:widget:jar:1.4

Could be freed
  1.3 MiB  4 installed snapshots           m2doctor evict --installed --snapshots
  531 KiB  installed under another prefix  m2doctor evict --prefix shop/fix/cart
  406 KiB  installed under another prefix  m2doctor evict --prefix shop/fix/cart-2

Configuration
  maven       3.9.16  [assumed, as no Maven was found]
  local       ~/.m2/repository  [Maven's default]
  layout      flat
  settings    ~/.m2/settings.xml
  project     ~/shop/pom.xml
  repository  corp https://repo.example.org/maven (releases daily, mirror of central)  [~/.m2/settings.xml, line 3]
```

# WHAT IT SHOWS

Sizes
	Totals by origin, by group, and by split prefix if there are any. Each
	version is counted once, so a version with two origins appears on a line
	that names both. Group names are shortened to the organisation or project.

Cached failures
	Artifacts for which Maven would fail now, because it has cached a failure
	from one of the configured repositories. Sources and javadoc are left out.

Other problems
	What *m2doctor-check*(1) can find quickly: bookkeeping files that Maven
	cannot read, empty files, metadata that lists missing versions, and
	temporary files.

Space that you could free
	Installed snapshots, artifacts installed under a prefix other than the
	configured one, and the trash. Each comes with the command that frees it.
	The amounts can overlap.

Configuration
	The configuration that Maven would use, and where each value came from.

# JSON

```
$ m2doctor status --json
{
  "repository": "/home/dev/.m2/repository",
  "files": 46,
  "bytes": 4867999,
  "versions": 13,
  "origins": [{
    "name": "corp",
    "versions": 6,
    "files": 18,
    "bytes": 2319817
  }],
  "groups": [{
    "name": "org.acme",
    "versions": 7,
    "files": 25,
    "bytes": 2885206
  }],
  "prefixes": [{
    "name": "",
    "versions": 10,
    "files": 31,
    "bytes": 3908645
  }],
  "blocked": [{
    "coordinate": "org.acme:widget:jar:1.4",
    "reason": "not-found-cached",
    "next_check": "2026-12-25T08:00:00Z"
  }],
  "findings": [],
  "could_free": [{
    "text": "4 installed snapshots",
    "bytes": 1368808,
    "command": "m2doctor evict --installed --snapshots"
  }],
  "configuration": [{
    "name": "maven",
    "value": "3.9.16",
    "source": "assumed, as no Maven was found"
  }],
  "problems": []
}
```

*blocked* has the cached failures. *findings* is as in *m2doctor-check*(1), and
*problems* is as in *m2doctor-scan*(1).

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1)
