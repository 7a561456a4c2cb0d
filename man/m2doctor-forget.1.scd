m2doctor-forget(1)

# NAME

m2doctor-forget - clear cached failures and check times, so that Maven tries again

# SYNOPSIS

*m2doctor forget* [_SELECTION_] [*--yes*|*--dry-run*]

# DESCRIPTION

Makes Maven check the remote repositories again for the selected artifacts. It
is like *mvn -U*, but only for what you select.

Without a selection, it clears all cached failures, and keeps the check times of
successful requests. You can undo it with *m2doctor-undo*(1).

# EXAMPLES

An artifact has been published, but Maven still reports it as not found:

```
$ m2doctor forget org.acme:widget:1.4 --yes
Forget 2 cached failures in ~/.m2/repository
  org.acme:widget:1.4  2 cached failures

Forgot 2 cached failures, as change 1. It is kept for 7 days.
  to undo it  m2doctor undo 1
$ m2doctor explain org.acme:widget:1.4
org.acme:widget:jar:1.4: Maven will try to download it from corp
...
```

# WHAT IT CHANGES

Only _.lastUpdated_ and _resolver-status.properties_ files change. Downloaded
metadata is kept, so offline builds still work. A failure is always removed
together with its timestamp, because Maven would read a timestamp alone as a
successful check.

For a version range, select _group:artifact_ without a version, because the
metadata that lists the versions belongs to the artifact.

*--from* _ID_ selects the failures and check times of that repository. It does
not matter where the files themselves came from.

With the update policy *never*, Maven does not refresh metadata even if the
check time is missing. For such a repository, *forget* sets the time to 0, which
Maven reads as "never checked". This works only if *forget* knows the
repository, so run it in the project that declares it.

# LIMITS

- If a snapshot was installed today, Maven still does not check any remote
  repository for it.
- The Maven daemon (mvnd) and IDEs also cache failures in memory.

# JSON

```
$ m2doctor forget org.acme:widget:1.4 --yes --json
{
  "applied": true,
  "change": 1,
  "failures": 2,
  "check_times": 0
}
```

*failures* and *check_times* count what is cleared. The other fields are those
of *m2doctor-evict*(1).

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1), *m2doctor-diagnose*(1)
