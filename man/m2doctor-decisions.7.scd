m2doctor-decisions(7)

# NAME

m2doctor-decisions - how Maven chooses between the local copy and a download

# HOW MAVEN RESOLVES AN ARTIFACT

. For a snapshot, a range, *RELEASE* or *LATEST*, Maven first works out the exact
  version. It reads the metadata of what was installed, and that of each
  repository which is enabled for this kind of version.
. It looks for the file in the local repository.
. If it cannot use a local file, it tries each enabled repository in turn.

The examples on this page use Maven 3.9 and a project *org.acme:widget*. The
settings have the repository *central*, and a profile *corp* with a repository
*corp*. Three dots replace lines that are left out.

# UPDATE POLICIES

A repository's *updatePolicy* says when Maven checks again for new metadata, and
for a file that was not found. It never checks again for a release that it has
downloaded.

*daily*
	The default. Check if the last check was before midnight, local time.

*interval:*_N_
	Check if the last check was more than _N_ minutes ago.

*always*, *never*
	Check in every build, or never. An unknown value means *never*.

*-U* sets every policy to *always*, and *-nsu* sets it to *never*. The first
request for a file is sent under any policy. Maven stores the time of the last
check in _resolver-status.properties_ or in a _.lastUpdated_ file.

```
$ mvn dependency:get -Dartifact=org.acme:widget:1.4
$ m2doctor explain org.acme:widget:1.4
org.acme:widget:jar:1.4: Maven will fail, and will not try again until tomorrow 00:00

  local    no widget-1.4.jar in org/acme/widget/1.4
  central  "not found" was cached today 12:19; its updatePolicy is daily
...
$ m2doctor explain -U org.acme:widget:1.4
org.acme:widget:jar:1.4: Maven will try to download it from central
...
```

On the command line, Maven caches only "not found", and retries a transfer error
in every build. A Maven that is embedded in an IDE, such as m2e, may cache
transfer errors too (see *--embedded*).

# INSTALLED AND REMOTE SNAPSHOTS

Maven uses the snapshot whose metadata has the newest timestamp, whether it is
installed or remote. It requests the file only from the repository that has this
snapshot.

An installed snapshot gets the time of *mvn install*, however old its source
code is. Maven also treats the install as a check of every remote repository.

```
$ mvn dependency:get -Dartifact=org.acme:widget:2.0-SNAPSHOT
$ mvn install -Drevision=2.0-SNAPSHOT
$ m2doctor explain org.acme:widget:2.0-SNAPSHOT
org.acme:widget:jar:2.0-SNAPSHOT: Maven will use the local copy, and will next check for updates tomorrow 00:00
...
  warning  the installed snapshot hides build 2.0-20260102.030405-7 from central, even with -U, because it was installed later
...
$ m2doctor evict --installed org.acme:widget:2.0-SNAPSHOT --yes
...
$ m2doctor explain org.acme:widget:2.0-SNAPSHOT
org.acme:widget:jar:2.0-SNAPSHOT: Maven will use the local copy of 2.0-20260102.030405-7, and will next check for updates tomorrow 00:00
...
```

# RELEASE AND LATEST

Each install or deployment writes its own version into the *<release>* element
of the metadata. Maven reads that element from the newest metadata. So *RELEASE*
is the version that was published last, which may not be the highest. A version
range does select the highest.

```
$ mvn install -Drevision=0.2.0
$ mvn install -Drevision=0.1.2
$ m2doctor explain -o org.acme:widget:RELEASE
org.acme:widget:jar:RELEASE: Maven will use the local copy of 0.1.2
...
  warning  RELEASE is 0.1.2, the last version published, although 0.2.0 is higher
...
$ m2doctor explain -o 'org.acme:widget:[0.1,)'
org.acme:widget:jar:[0.1,): Maven will use the local copy of 0.2.0
...
```

# REPOSITORY IDS

Maven's default local repository manager, the _enhanced_ one, records in
_\_remote.repositories_ which repository id each file came from. It uses a file
only if it was installed, came from an id that this build has, or has no entry
at all. The repository's URL does not matter.

So the recorded ids no longer match when you rename a repository, add a mirror,
or build without the profile that declares the repository. Maven then checks
every file with a remote repository again, and an offline build fails.
*m2doctor-repos*(1) shows how many files are affected.

The _simple_ manager, which Karaf and pax-url use, accepts any file that exists.

```
$ mvn -Pcorp dependency:get -Dartifact=org.acme:widget:1.3
$ m2doctor explain -o org.acme:widget:1.3
org.acme:widget:jar:1.3: Maven will fail, because it is offline and the local copy came from another repository
...
  fix      to use corp, activate the profile that declares it: mvn -Pcorp
...
$ m2doctor explain -o -Daether.priority.SimpleLocalRepositoryManagerFactory=100 org.acme:widget:1.3
org.acme:widget:jar:1.3: Maven will use the local copy
...
```

# DIFFERENCES BETWEEN MAVEN VERSIONS

m2doctor's rules were checked against these five versions. For any other
version, it uses the rules of the same series (3.9.16 for 3.9.2), or else of the
nearest earlier series. Versions before 3.6 get the rules of 3.6.3. The answer
says which rules it used.

3.6.3
	Ignores the settings for the split layout, *MAVEN_ARGS* and *<blocked>*.
	Maven Resolver does not see properties from profiles in _settings.xml_. Even
	a range with one version, such as *[1.0]*, needs metadata.

3.8.9
	The global settings block plain HTTP. Maven still requests metadata from a
	blocked mirror.

3.9.16
	Adds the split layout, *maven.repo.local.tail*, *MAVEN_ARGS*, and the
	optional prefixes and groupId filters. Each line of _.mvn/maven.config_ is
	one argument.

3.10.2
	The filters are on by default, and Maven downloads each repository's own
	prefixes file. Unlike in Maven 4, a longer prefix in that file does not
	narrow a shorter one.

	Maven adds a hash of the URL to each repository id, both in
	_\_remote.repositories_ and in the folders of the split layout. It downloads
	a file again if it came from another id; the other versions only check that
	the remote file exists.

	If both the release and the snapshot update policy apply, the less frequent
	one is used. A file whose real path is spelled differently is treated as
	missing.

4.0.0-rc-6
	The filters are on by default, and Maven downloads each repository's own
	prefixes file. Adds project settings, properties files and *-canf*. Central
	is declared in the global settings. _.mvn/jvm.config_ takes precedence over
	*MAVEN_OPTS*.

If the path of the local repository contains _link/.._, Maven 3.10 and 4 remove
those two segments, and older versions follow the symbolic link. In the path
given to *-s*, only 3.6.3 follows the link.

Because of the hashed ids, other Maven versions do not accept what 3.10
downloaded. *m2doctor-relabel*(1) fixes this.

```
$ mvn-3.10.2 -Pcorp dependency:get -Dartifact=org.acme:widget:1.3
$ m2doctor explain -Pcorp org.acme:widget:1.3
org.acme:widget:jar:1.3: Maven will check with corp, then central that it exists
...
  Maven 3.10.2 would use the local copy
```

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1), *m2doctor-resolve*(1)
