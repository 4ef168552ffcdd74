The folder lib holds these third-party libraries, unchanged. Each is under its own licence, as
its published POM states it.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

lib/${library.artifactId}.jar
  ${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
  ${library.url!""}
<#list library.licenses as licence>
  Licence: ${licence.name!""} ${licence.url!""}
</#list>
</#list>
