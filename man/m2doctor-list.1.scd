m2doctor-list(1)

# NAME

m2doctor-list - list versions with their origin, prefix, size and age

# SYNOPSIS

*m2doctor list* [_SELECTION_] [*--sort* _KEY_] [*--limit* _N_]

# DESCRIPTION

Prints one line for each version folder in the repository, or in the selection.
*m2doctor*(1) describes _SELECTION_.

# EXAMPLES

List what was installed on this machine, in one group:

```
$ m2doctor list org.acme --installed
   SIZE  AGE  ORIGIN     PREFIX           VERSION
120 KiB  new  installed  shop/fix/cart    org.acme:cart:2.0-SNAPSHOT
400 KiB  new  installed                   org.acme:shop:2.0-SNAPSHOT
405 KiB  new  installed  shop/fix/cart-2  org.acme:shop:2.0-SNAPSHOT
410 KiB  new  installed  shop/fix/cart    org.acme:shop:2.0-SNAPSHOT
4 versions, 1.3 MiB in total
```

Find the largest versions:

```
$ m2doctor list --sort size --limit 3
   SIZE  AGE  ORIGIN        PREFIX         VERSION
1.5 MiB  new  corp                         com.example:json:2.17
900 KiB  new  corp + nexus                 org.acme:gadget:3.1
410 KiB  new  installed     shop/fix/cart  org.acme:shop:2.0-SNAPSHOT
3 of 13 versions, 4.6 MiB in total
```

# OPTIONS

*--sort* name|size|age
	Sort by name (with versions in Maven's order), largest first, or oldest
	first.

*--limit* _N_
	Show only the first _N_ versions.

# COLUMNS

The size is the total of Maven's files in the folder. The origin is one of:

- *installed*, or a repository id.
- *untracked*, if the files have no recorded origin.
- *none*, if the folder has only _.lastUpdated_ files or metadata.

# JSON

```
$ m2doctor list org.acme:gadget --json
{
  "versions": [{
    "coordinate": "org.acme:gadget:3.1",
    "group": "org.acme",
    "artifact": "gadget",
    "version": "3.1",
    "prefix": "",
    "installed": false,
    "origins": ["corp", "nexus"],
    "files": 3,
    "bytes": 921958,
    "modified": "2026-12-24T20:54:17Z",
    "path": "/home/dev/.m2/repository/org/acme/gadget/3.1"
  }],
  "matches": 1,
  "bytes": 921958,
  "hints": []
}
```

*matches* and the outer *bytes* count all matching versions, regardless of
*--limit*. If the selection matches nothing, *hints* lists suggestions.

# SEE ALSO

*m2doctor*(1), *m2doctor-status*(1), *m2doctor-evict*(1)
