m2doctor-prune(1)

# NAME

m2doctor-prune - remove artifacts by policy, such as old snapshots or a size limit

# SYNOPSIS

*m2doctor prune* [_POLICY_]... [_SELECTION_] [*--yes*|*--dry-run*] [*--no-trash*]

# DESCRIPTION

Frees disk space by removing what you no longer need. You choose one or more
policies, and *prune* removes everything that any of them selects. A _SELECTION_
narrows all policies. Without a policy, *prune* changes nothing and shows how
much each policy would free.

No policy removes a version that contains a release which cannot be downloaded
again. *m2doctor-safety*(7) explains how m2doctor recognises such releases.

# EXAMPLES

See how much each policy would free:

```
$ m2doctor prune
What each policy would free in ~/.m2/repository
  --installed-snapshots  1.3 MiB  20 files
  --old-builds               0 B  0 files
  --keep-versions 3          0 B  0 files
...
```

Keep only the highest downloaded version of each artifact:

```
$ m2doctor prune --keep-versions 1 --cached --yes
Remove 3 files, 280 KiB from ~/.m2/repository
  280 KiB  org.acme:widget:1.2  lower version

Moved 3 files, 280 KiB to the trash, as change 1. It is kept for 7 days.
  to undo it             m2doctor undo 1
  to free the space now  m2doctor trash --empty 1
```

Shrink a CI cache. Run this after the build, before the cache is saved:

```
$ m2doctor prune --repo "$HOME/.m2/repository" --yes --no-trash \\
    --installed-snapshots --old-builds --leftovers --max-size 2G
...
Freed 20 files, 1.3 MiB. Nothing went to the trash, so this cannot be undone.
```

*--no-trash* keeps the trash out of the saved cache. *--repo* is needed in
containers where *HOME* is not the home directory that Java uses.

# POLICIES

*--installed-snapshots*
	Remove snapshots that were installed on this machine, in any layout.
	Downloaded builds in the same folder are kept, and Maven uses them instead.

*--old-builds*
	Remove timestamped snapshot builds that the metadata in their folder no
	longer refers to. If that metadata is missing or unreadable, all builds in
	the folder are kept.

*--keep-versions* _N_
	Of the selected versions of each artifact, keep the _N_ highest in Maven's
	order, and remove the rest. Each install prefix is counted separately.
	With *--older-than*, a version that is not old enough is kept, but still
	counts towards _N_.

*--unused-for* _DURATION_
	Remove versions in which no artifact was added or read for that long. This
	needs a file system that records access times; otherwise *prune* refuses.
	With the usual mount option *relatime*, an access time can be up to a day
	out of date. Reads by backup tools and virus scanners count too.

*--max-size* _SIZE_
	Remove the least recently used versions, until the files in the repository
	and the trash total no more than _SIZE_. The trash is freed first, starting
	with the oldest change, except for files that never expire. *Everything in
	the plan is deleted permanently*, even what other policies selected. If the
	limit cannot be reached, *prune* warns and exits with 0.

	Write _SIZE_ as *500M*, *10GB* or *1.5GiB*. All units are powers of 1024. If
	the file system records no access times, the oldest versions are removed
	first.

*--dead-branches* _DIR_
	Remove the install prefixes that are named after branches which no longer
	exist in the git repository _DIR_. You can repeat it. See DEAD BRANCHES.

*--keep-project* _DIR_ [*--goals* _LIST_]
	Remove the downloads that the build in _DIR_ does not need, according to
	*m2doctor-resolve*(1). _LIST_ has the build's phases and goals, and is
	*verify* by default. Repeat *--keep-project* to keep several projects.

	Every POM and metadata file that Maven reads for the build is kept. Sources
	and javadoc are removed. If part of the dependency graph is unknown because
	a file is missing, *prune* refuses. The plan names the plugins that may
	download more files when they run.

*--leftovers*
	Remove partial downloads and temporary files that are older than an hour.
	Also remove folders that contain only Maven's bookkeeping files, such as
	_.lastUpdated_ files, if these are all older than a day.

Files are removed as in *m2doctor-evict*(1), which also describes *--no-trash*.
When the last version of an artifact is removed, so is its downloaded metadata.

# DEAD BRANCHES

Run *git fetch --prune* first, so that git knows which remote branches are gone.

A prefix such as *shop/fix/cart* has a base (*shop*) and a branch name
(*fix/cart*). The prefix is kept if it ends with the name of a local branch, a
remote branch or a tag. Case and punctuation are ignored.

Otherwise it is removed if it belongs to the project, which means one of these:

- You name its base with *--prefix*.
- Its base ends with the name of the project's folder, git remote or top POM.
- An existing branch has installed under the same base, and the prefix contains
  only artifacts that the project's POMs declare.

A prefix that contains none of the project's artifacts belongs to another
project, and is never removed. Neither is the prefix that is configured now.

If it is unclear whether a prefix belongs to the project, *prune* changes
nothing and exits with 3. It does the same in a shallow or single-branch clone.

# JSON

```
$ m2doctor prune --keep-versions 1 --cached --yes --json
{
  "applied": true,
  "change": 1,
  "versions": [{
    "coordinate": "org.acme:widget:1.2",
    "reason": "lower version"
  }],
  "only_copies_kept": [],
  "excess_bytes": 0,
  "may_fetch_more": []
}
```

*only_copies_kept*
	The releases that are kept because they cannot be downloaded again.

*excess_bytes*
	How far the repository is still above *--max-size*.

*may_fetch_more*
	With *--keep-project*, the plugins that may download more files.

The other fields are those of *m2doctor-evict*(1). Without a policy, the answer
has *policies* instead: a list of *policy*, *files* and *bytes*. The two numbers
are null if they cannot be calculated.

# SEE ALSO

*m2doctor*(1), *m2doctor-locks*(7), *m2doctor-undo*(1)
