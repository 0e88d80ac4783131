# Checked against the source of the Spring Framework as of August 2026.
# The core of Spring: settings, resources, file utilities and JNDI.
version: 1
language: java
models:
  # The value is looked up in the project's properties files.
  - match: "@.Value"
    at: [receiver, 0]
    does: setting

  - match:
      - "{FileSystemResource,PathResource,ClassPathResource,FileUrlResource,UrlResource}.new"
      - UrlResource.from
      - "{*ResourceLoader,*ApplicationContext,*ResourcePatternResolver}.{getResource,getResources}"
      - "{Resource,getResource}.createRelative"
      - ResourceUtils.getFile
      - FileSystemUtils.deleteRecursively
    sink: path

  - match: FileSystemUtils.copyRecursively
    at: all
    sink: path

  # What is read from a resource does not hold the input that was in its path.
  - match:
      - "{FileSystemResource,PathResource,ClassPathResource,FileUrlResource,UrlResource}.new"
      - "{*ResourceLoader,*ApplicationContext,*ResourcePatternResolver}.{getResource,getResources}"
      - "{Resource,getResource}.createRelative"
    sanitizes: all

  # Either end may be a stream or bytes instead of a file.
  - match: FileCopyUtils.{copy,copyToByteArray}
    when:
      0: &file
        type:
          matches: '\b(File|toFile)$'
    at: 0
    sink: path

  - match: FileCopyUtils.copy
    when:
      1: *file
    at: 1
    sink: path

  - match: StringUtils.{getFilename,getFilenameExtension}
    sanitizes: path

  # A leading ".." is kept, so the result still needs a check.
  - match: StringUtils.cleanPath
    at: 0
    does: same
    sanitizes: dot-segments

  - match: JndiTemplate.lookup
    sink: code

  # A bean definition can construct any class.
  - match: "{ClassPathXmlApplicationContext,FileSystemXmlApplicationContext}.new"
    sink: include

  # A message or a bean is the program's own, whatever it was looked up by.
  - match:
      - "{*ApplicationContext,*BeanFactory}.getBean"
      - MediaTypeFactory.getMediaType
    sanitizes: all
