m2doctor(1)

# NAME

m2doctor - inspect, explain and clean Maven's local repository

# SYNOPSIS

*m2doctor* [_COMMAND_] [_FLAGS_] [_ARGUMENTS_]

# DESCRIPTION

m2doctor shows what is in Maven's local repository, explains what Maven will do
with it, and makes the smallest change that fixes a problem. It starts no JVM
and never contacts a remote repository. Commands that only report write nothing
into the repository.

*m2doctor-glossary*(7) explains the terms that this manual uses.

# EXAMPLES

Find out why Maven cannot resolve an artifact, and fix it:

```
$ m2doctor explain org.acme:widget:1.4
org.acme:widget:jar:1.4: Maven will fail, and will not try again until tomorrow 00:00
...
$ m2doctor forget org.acme:widget:1.4 --yes
Forget 2 cached failures in ~/.m2/repository
  org.acme:widget:1.4  2 cached failures

Forgot 2 cached failures, as change 1. It is kept for 7 days.
  to undo it  m2doctor undo 1
```

In all examples, three dots replace lines that are left out. The JSON samples
are shortened too: they leave out some fields and list items.

# COMMANDS

Each command has its own page, such as *m2doctor-evict*(1).

## See what is there

*status*
	Summarise the repository on one screen. This is the default command.

*list* [_SELECTION_]
	List versions with their origin, prefix, size and age.

*repos*
	List repository ids, and find those that name the same repository.

*query* _SQL_
	Run a read-only SQL query on the index.

*scan*
	Update the index.

## Find a problem

*explain* _COORDINATE_
	Show whether Maven would use the local copy, download it, or fail, and why.

*diagnose* [_LOG_]
	Find the cause of each resolution failure in a Maven log, and its fix.

*resolve* [_PHASE_|_GOAL_|_COORDINATE_]...
	Show whether a whole build works offline, and what it would download.

*check* [_SELECTION_]
	Find corrupt files and inconsistencies.

## Change the repository

*forget* [_SELECTION_]
	Clear cached failures and check times, so that Maven tries again.

*repair* [_SELECTION_]
	Fix the problems that *check* finds.

*evict* _SELECTION_
	Remove artifacts by coordinate, origin or split prefix.

*prune* [_POLICY_]... [_SELECTION_]
	Remove artifacts by policy, such as old snapshots or a size limit.

*relabel* _OLD_ _NEW_ [_SELECTION_]
	Make Maven accept the downloads of one repository id under another id.

*migrate* *--to* split|flat [_SELECTION_]
	Move artifacts to another layout without downloading them again.

*undo* [_ID_ [_SELECTION_]]
	Undo a change, or part of it.

*trash* [_ID_]
	List the changes that can be undone, or empty the trash.

# FLAGS

Flags may come before or after the command's name.

## For every command

*--repo* _DIR_
	Use this local repository instead of the one that Maven would use. As in
	other programs, _link/.._ means the parent of the link's target.

*--maven* _VERSION_|_HOME_
	Follow the rules of this Maven version or installation. With a version, the
	global settings still come from the installation that m2doctor finds.

*--embedded*
	Follow the rules of a Maven that is embedded in an IDE, such as Eclipse's
	m2e. It caches transfer errors as well as "not found".

*--index* _FILE_
	Keep the index in this file. A file that is not an index is never
	overwritten.

*--no-refresh*
	Use the index without updating it. If there is no index, one is built.

*--threads* _N_
	Read and remove files with this many threads, at most 256. See
	*m2doctor-scan*(1) for the default. For *explain*, *diagnose* and *resolve*
	this is Maven's flag instead (as in *--threads 1C*), and is ignored.

*--json*
	Print one JSON object. Paths are absolute, times are in ISO 8601, and sizes
	are in bytes. Bytes that are not valid UTF-8 become U+FFFD. Later versions
	of m2doctor may add fields, but will not change or remove any. Errors go to
	standard error, as text.

*--color* auto|always|never
	By default, output to a terminal is coloured unless *NO_COLOR* is set.

*--help*, *-h*, *--version*, *-v*
	Show help or the version.

## Maven's flags

These work as they do in Maven, in their short or long form: *-s*, *-gs*, *-ps*,
*-f*, *-P*, *-D*, *-o*, *-U*, *-nsu*, *-UA*, *-UM*, *-canf* and *-llr*. If your
Maven version lacks one of them, it is ignored.

*resolve* also follows the flags that choose modules. Maven's other flags, such
as *-B* or *-T 4*, are accepted and ignored.

## In suggested commands

When m2doctor suggests one of its own commands, it repeats your flags that
choose the repository, the settings and the Maven version. A suggested *check*,
*repair* or *explain* also gets flags such as *-o* and *--embedded*. A *-D*
property may be a password, so it is repeated only if it configures the local
repository, as *aether.enhancedLocalRepository.split* does.

## For commands that change the repository

These commands show their plan, and then ask you to confirm it. If there is no
terminal, or with *--json*, they cannot ask. Without *--yes* or *--dry-run* they
then show the plan, change nothing, and exit with 2.

*--yes*, *-y*
	Apply the plan without asking.

*--dry-run*
	Show the plan and change nothing.

*--wait* _DURATION_
	How long to wait in total for running builds and locks. The default is one
	minute. See *m2doctor-locks*(7).

*--force*
	Continue even if a build is running or Maven's locks cannot be taken. With
	*--force*, m2doctor waits only if you also give *--wait*.

*--redis* _URL_
	Take Redisson's locks on this Redis server.

# SELECTION

A selection is any number of patterns _group_[:_artifact_[:_version_]], in which
\* matches anything. *org.acme* matches only that group, and *'org.acme\*'* also
matches its subgroups.

The following flags narrow the patterns. They also work without a pattern.

*--prefix* _PREFIX_
	Only what is under this prefix of the split layout. Whole path segments are
	compared: *shop/fix/cart* matches *shop/fix/cart/retry*, but not
	*shop/fix/cart-2*. A prefix never matches the folder of a group.

*--from* _ID_
	Only what was downloaded from this repository id, whether or not Maven added
	a hash of the URL to the id.

*--installed*, *--cached*
	Only what was installed on this machine, or only what was downloaded. A file
	with no recorded origin matches neither.

*--snapshots*, *--releases*
	Only snapshots, or only releases.

*--older-than* _DURATION_
	Only versions whose artifacts and _\_remote.repositories_ file are all older
	than this.

*--exclude* _PATTERN_
	Leave out what matches this pattern.

You can repeat *--prefix*, *--from* and *--exclude*. If a selection matches
nothing, the command suggests similar names and exits with 0.

An empty value or segment is a usage error, so that an unset shell variable
cannot make a command delete more than you meant. For the same reason, a value
that starts with a dash must be written as *--prefix=-x*.

Write a _DURATION_ as *90s*, *5m*, *1.5h*, *30d*, *'2 weeks'* or *'6 months'*. A
month has 30 days. *6M* is refused, because it could mean minutes or months.

# CONFIGURATION

m2doctor has no configuration of its own. It reads Maven's, in the same order of
precedence as your Maven version. *status* shows the result, and where each
value came from.

Maven version
	Taken from the first of these: *--maven*, the project's Maven wrapper (even
	if it has not downloaded Maven yet), *MAVEN_HOME*, *mvn* on the *PATH*, the
	newest Maven that a wrapper has downloaded. The same installation provides
	the global settings and the URL of Maven Central.

	If no Maven is found, 3.9 is assumed and Central's URL is shown as
	*<central>*. A cached failure that matches no other repository is then
	assumed to be Central's.

Start-up options
	The mavenrc files, _.mvn/jvm.config_, *MAVEN_OPTS*, the JVM's own option
	variables, *MAVEN_ARGS*, _.mvn/maven.config_, and Maven 4's properties
	files. m2doctor never runs a mavenrc file. It reads the plain assignments,
	and warns about the first line that does anything else.

Settings
	The user settings, the global settings, and Maven 4's project settings.
	Profiles are activated by name, by default, or by a property, a file, the OS
	or the JDK. The JDK's version is read from the _release_ file of
	*JAVA_HOME*, or of the *java* on the *PATH*.

Project
	The repositories of the _pom.xml_ in the current folder, or of the POM that
	*-f* names. This includes those of its profiles, and of the parent POMs that
	are on this machine. All commands build the effective POM in the same way.

Home directory
	The one that Java uses: *-Duser.home*, or else the one in the password
	database. Java ignores *HOME*. If the two differ and no setting names the
	repository, m2doctor prints a warning, and refuses to change anything.

# COMPLETION

The completions for bash, zsh and fish offer commands and flags, and the ids,
prefixes and coordinates in the index. They never start a scan.

# EXIT STATUS

0
	Success. *status*, *list* and *repos* exit with 0 even if they show a
	problem.

1
	A problem was found. *explain* and *resolve* exit with 1 if Maven would
	fail, *check* if it finds an error, and *diagnose* and *repair* if a problem
	remains (see their pages). No other command exits with 1.

2
	Usage error, or a change that needs confirmation when m2doctor cannot ask.

3
	The command could not do its work. For example, the repository does not
	exist, a POM that it needs is invalid, or a lock could not be taken.

# FILES

_$XDG_CACHE_HOME/m2doctor/_
	One index for each repository. The default is _~/.cache/m2doctor/_. You can
	delete it at any time.

_.m2doctor/_ in the repository
	The journal and the trash. See *m2doctor-undo*(1).

# SEE ALSO

*m2doctor-glossary*(7), *m2doctor-decisions*(7), *m2doctor-safety*(7),
*m2doctor-locks*(7), *m2doctor-limits*(7), *m2doctor-speed*(7)
