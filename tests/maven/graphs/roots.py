"""Compares m2doctor's list of dependencies with that of `mvn dependency:list`, for real libraries from Central."""

from graphs.rig import LIST, Rig, dependency, element, listed, pom, read_list, write

ON_EVERY_RELEASE = [
    "org.apache.spark:spark-sql_2.13:3.5.1",
    "org.springframework.boot:spring-boot-starter-data-jpa:3.2.5",
    "org.apache.hadoop:hadoop-client:2.7.7",
    "io.quarkus:quarkus-resteasy-reactive:3.8.4",
    "org.apache.maven:maven-core:2.2.1",
]
ROOTS = [
    *ON_EVERY_RELEASE,
    # Frameworks
    "org.springframework.boot:spring-boot-starter-webflux:3.2.5",
    "org.springframework.cloud:spring-cloud-starter-openfeign:4.1.1",
    "io.dropwizard:dropwizard-core:4.0.7",
    "io.micronaut:micronaut-http-server-netty:4.4.3",
    "org.hibernate:hibernate-core:6.4.4.Final",  # Relocated.
    "org.apache.camel:camel-core:4.4.1",
    "org.apache.cxf:cxf-rt-frontend-jaxws:3.5.8",
    "org.glassfish.jersey.containers:jersey-container-grizzly2-http:2.41",
    "org.keycloak:keycloak-services:22.0.5",
    "org.openjfx:javafx-controls:17.0.10",  # Classifiers from profiles.
    # Big data
    "org.apache.flink:flink-clients:1.18.1",
    "org.apache.kafka:kafka_2.13:3.7.0",
    "org.apache.hbase:hbase-server:2.5.8",
    "org.apache.beam:beam-sdks-java-core:2.55.1",
    "org.apache.cassandra:cassandra-all:4.1.4",
    "org.apache.tika:tika-parsers:1.28.5",
    # Many BOMs, or ranges
    "com.google.cloud:google-cloud-storage:2.36.1",
    "software.amazon.awssdk:s3:2.25.30",
    "com.azure:azure-identity:1.12.0",
    "io.grpc:grpc-netty:1.50.2",
    "io.cucumber:cucumber-java:7.16.1",
    # Old
    "org.apache.struts:struts-core:1.3.10",
    "jaxen:jaxen:1.1.1",
    "org.apache.axis2:axis2-kernel:1.6.2",
    "org.codehaus.plexus:plexus-container-default:1.0-alpha-9",
    "org.hibernate:hibernate-entitymanager:3.4.0.GA",
    "org.apache.xmlgraphics:batik-transcoder:1.7",  # Cycles.
]


def compare(rig: Rig, root: str) -> list[str]:
    """Returns the differences. Maven runs only once for each library: its list is cached in the rig's folder."""
    project = rig.folder / "roots" / root.replace(":", "_")
    write(project / "pom.xml", pom("test:root:1", element("dependencies", dependency(root))))
    kept = project / "list.txt"
    if not kept.exists():
        passed, log = rig.mvn(project, LIST, f"-DoutputFile={kept}")
        assert passed, log[-3000:]
    theirs, answer = read_list(kept.read_text()), rig.doctor(project, "resolve", "-o", LIST)
    if "error" in answer:
        return [answer["error"]]
    ours = listed(answer["modules"][0])
    assert theirs
    return [
        *(f"only Maven lists {each}" for each in theirs if each not in ours),
        *(f"only we list {each}" for each in ours if each not in theirs),
        *(f"not local: {each['coordinate']}" for each in answer["needs"]),
        *([] if answer["verdict"] == "local" else [f"our verdict is {answer['verdict']}"]),
    ]
