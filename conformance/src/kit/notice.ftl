The folder lib holds these third-party libraries. Each is under its own licence, as its published
POM states it. Those inside gcas-conformance.jar have their packages renamed, and the others are
unchanged.
<#assign shaded = ["gson", "picocli", "jmustache", "HdrHistogram"]/>
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

<#if shaded?seq_contains(library.artifactId)>
Inside gcas-conformance.jar
<#else>
lib/${library.artifactId}.jar
</#if>
  ${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
  ${library.url!""}
<#list library.licenses as licence>
  Licence: ${licence.name!""} ${licence.url!""}
</#list>
</#list>
