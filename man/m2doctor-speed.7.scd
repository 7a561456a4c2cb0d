m2doctor-speed(7)

# NAME

m2doctor-speed - time and memory, compared with other tools

# DESCRIPTION

"Time" is m2doctor's time divided by the other tool's time, so 0.5 means twice
as fast. "Memory" is m2doctor's peak memory use. The figures are rounded,
because they vary from run to run.

```
Task                            Compared with           Time   Memory
First scan, 300,000 files       du -s                    0.7    39 MB
Scan with nothing changed       du -s                    0.3    15 MB
explain -o                      mvn -o dependency:get  1/500    10 MB
resolve -o, Spark SQL           mvn -o dependency:tree  1/65    21 MB
check, 2,400 files              unzip -tqq on each jar   0.3    13 MB
evict, 50,000 files             rm -rf                   0.2   115 MB
evict --no-trash, 50,000 files  rm -rf                   0.8   103 MB
```

They were measured with *./dev bench* on a virtual machine with two cores, with
Maven 3.9.16. In the source code, _tests/bench/README.md_ has the method, the
variation between runs, and more figures.

# SEE ALSO

*m2doctor*(1), *m2doctor-scan*(1) for the number of threads
