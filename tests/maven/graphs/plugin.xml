<plugin>
  <groupId>tools</groupId>
  <artifactId>list-maven-plugin</artifactId>
  <version>1</version>
  <goalPrefix>list</goalPrefix>
  <mojos>
    <mojo>
      <goal>list</goal>
      <phase>validate</phase>
      <requiresDependencyResolution>test</requiresDependencyResolution>
      <implementation>ListMojo</implementation>
      <language>java</language>
      <instantiationStrategy>per-lookup</instantiationStrategy>
      <parameters>
        <parameter><name>project</name><type>org.apache.maven.project.MavenProject</type></parameter>
        <parameter><name>own</name><type>java.util.List</type></parameter>
      </parameters>
      <configuration>
        <project default-value="${project}"/>
        <own default-value="${plugin.artifacts}"/>
      </configuration>
    </mojo>
  </mojos>
</plugin>
