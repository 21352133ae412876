<#-- One line for each library, for license-maven-plugin. -->
Library | version | licence | home
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId} | ${library.version} | ${entry.getValue()?join("; ")?replace("Unknown license", "see its files")} | ${library.url!"-"}
</#list>
