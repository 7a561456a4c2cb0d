m2doctor-locks(7)

# NAME

m2doctor-locks - how m2doctor avoids disturbing running builds

# DESCRIPTION

Before m2doctor changes the repository, it waits for running builds to finish
and takes Maven's locks. If that takes longer than *--wait* (one minute by
default), it exits with 3.

It exits with 3 at once if it cannot take the configured locks at all. That is
the case for Hazelcast, and for a Redis server that is down, is a cluster, or
uses TLS.

With *--force*, it continues in both cases.

# WHAT A CHANGE WAITS FOR

Other m2doctor commands
	Only one can change a repository at a time, even with *--force*. The lock is
	on the repository's folder, or on _.m2doctor/lock_ if folders cannot be
	locked. If the file system has no locks at all, m2doctor warns and
	continues. It then undoes an interrupted change only if you agree.

Running builds
	Every Maven process on this machine that has a file open in the repository,
	or is configured to use it, also as a chained repository (a tail). m2doctor
	reads the process's flags, environment and settings to find out. If it
	cannot read them, it waits for that process too.

	For mvnd, it waits for the client, and not for an idle daemon. It does not
	wait for a Maven that started m2doctor. With *--yes*, it makes the plan
	again after waiting.

Maven's file locks
	These are in _.locks_. m2doctor takes them under the names that three name
	mappers give: *file-gaecv* (Maven 3.10 and 4), *file-gav* (3.9), and the one
	that is configured.

Locks on tracking files
	Maven locks a file such as _\_remote.repositories_ while it reads or
	rewrites it.

Redisson's locks
	These are taken if *aether.syncContext.named.factory* is *rwlock-redisson*
	or *semaphore-redisson*. If you give *--redis* without that setting, both
	kinds are taken. The server comes from Maven's configuration, or from
	*--redis* redis://[[_USER_]:_PASSWORD_@]_HOST_[:_PORT_][/_DATABASE_].

	Each lock expires after 30 seconds and is renewed every 10 seconds. So if
	m2doctor is killed, it does not block builds for long.

m2doctor first waits for each lock that the plan needs, one after another, and
changes nothing until it has had them all. Then it takes them again, one folder
at a time, while it changes that folder.

When it removes a whole large folder, such as a prefix, it waits only for the
lock files that exist. Creating the others would take much longer than the
removal. With Redis, or if Maven is configured to keep its lock files, it still
takes every lock.

# LIMITS

- *A build that starts during a change* may find that a file is gone. It then
  downloads the file again, or fails just as it would after the change. No Maven
  version holds a lock on a jar while it compiles or runs tests.
- *Builds on other hosts, or in containers that hide their processes,* are not
  detected. Locks protect their downloads in progress, but not the jars that
  they are using.
- By default, Maven 3.9 and earlier take no locks that other processes can see.
- Maven deletes a lock file as soon as it has opened it, unless
  *aether.named.file-lock.deleteLockFiles* is false. So m2doctor cannot find a
  file lock that Maven holds, and only the first Maven process to arrive waits
  for m2doctor's lock.
- IDEs, Gradle, sbt and Maven 4's shell are not recognised as builds.
- For another user's build, m2doctor uses only its command line and home
  directory.
- m2doctor replaces _\_remote.repositories_ with a new file. If Maven was
  already waiting for the lock on the old file, it writes to the old file. Its
  download then has no recorded origin.

# SEE ALSO

*m2doctor*(1), *m2doctor-undo*(1)
