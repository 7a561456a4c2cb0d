m2doctor-forget(1)

# NAME

m2doctor-forget - drop cached failures and check times

# SYNOPSIS

*m2doctor forget* [_SELECTION_] [*--yes*|*--dry-run*]

# DESCRIPTION

Has Maven ask again for just the selection, where *mvn -U* would ask for
everything. With no selection it drops every cached failure, and no check time
of a request that succeeded. *m2doctor-undo*(1) takes it back.

Only _\*.lastUpdated_ markers and _resolver-status.properties_ change. Cached
metadata stays, so an offline build still works. A failure always goes together
with its time, which by itself would pass for a successful check.

A version list belongs to its artifact, so for a range select
_group:artifact_, without a version. *--from* _ID_ takes one repository's
records, whatever the files' origin.

*--yes*, *-y*
	Apply the plan without asking. With neither this, *--dry-run* nor a
	terminal, nothing is changed and the exit status is 2.

*--dry-run*
	Only show the plan.

# WHAT IS NOT GUARANTEED

Under the policy *never*, Maven does not refresh cached metadata even when its
check time is gone. For such a repository the time is set to 0 instead, which
Maven takes for "never asked". That needs the repository to be in the
configuration: run *forget* in the project that declares it.

A snapshot that was installed today still holds off every remote. The Maven
daemon and IDEs keep failures in memory too.

# JSON

As for *m2doctor-evict*(1), with the counts *failures* and *check_times*.

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1), *m2doctor-diagnose*(1)
