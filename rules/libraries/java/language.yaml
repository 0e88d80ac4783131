version: 1
language: java
models:
  - match: int long short float double boolean Integer Long Short Float Double Boolean Number **.{BigDecimal,BigInteger,UUID,LocalDate,LocalDateTime,Instant,Date,Duration}
    does: number
  - match: >-
      {Integer,Long,Short,Float,Double,Boolean,UUID,LocalDate,LocalDateTime,Instant,NumberUtils}.{parse*,valueOf,fromString,to*} Math.* {BigDecimal,BigInteger}.new
      *.{hashCode,compareTo,lastIndexOf,getInt,getLong,getBoolean,getDouble,intValue,longValue,isPresent,hasNext,hasMoreElements,exists,digest,doFinal}
      DigestUtils.* Hex.encodeHex*
    sanitizes: all
  - { match: "System.exit", does: exit }

  # Strings.
  - { match: "*.{length,size}", does: size }
  - { match: "*.{isEmpty,isBlank}", does: is-empty }
  - { match: "Objects.equals StringUtils.{equals,equalsIgnoreCase}", at: all, does: equals }
  - { match: "*.{equals,contentEquals}", does: equals }
  - { match: "*.equalsIgnoreCase", unless: { receiver: '^[^\x00@]*$' }, does: equals }
  - { match: "*.{contains,containsKey}", does: contains }
  - { match: "*.startsWith", does: starts-with }
  - { match: "*.endsWith", does: ends-with }
  - { match: "*.charAt", does: char-at }
  - { match: "*.{substring,subList}", does: substring }
  - { match: "*.indexOf", does: index-of }
  - { match: "*.toUpperCase", does: upper }
  - { match: "*.toLowerCase", does: lower }
  - { match: "*.{trim,strip}", does: trim }
  - { match: "{String,MessageFormat}.format", unless: { 0: "@.*Locale" }, at: all, does: format }
  - { match: "*.formatted", does: format }
  - {
      match: "String.valueOf Objects.requireNonNull Optional.{of,ofNullable} Pattern.compile Collections.{unmodifiable*,synchronized*} CompletableFuture.completedFuture",
      at: 0,
      does: same,
    }
  - {
      match: "*.{intern,toCharArray,stream,iterator,listIterator,toArray,elements,orElseThrow,join,toList,collect}",
      unless: { receiver: "^@.*String" },
      does: same,
    }
  - {
      match: "{StringBuilder,StringBuffer,StringJoiner,StringWriter}.**.{append,insert,add,write,replace} *.append",
      does: store,
    }
  - { match: "URLDecoder.decode StringEscapeUtils.unescape* HtmlUtils.htmlUnescape", at: 0, does: decode }
  - {
      match: "StringUtils.{isNumeric,isAlpha,isAlphanumeric} NumberUtils.{isDigits,isParsable} Character.{isLetter,isDigit,isLetterOrDigit}",
      at: 0,
      safe_if_true: all,
    }

  # Collections.
  - {
      match: "{ArrayList,LinkedList,Vector,Stack,ArrayDeque,CopyOnWriteArrayList,LinkedBlockingQueue,ConcurrentLinkedQueue}.new",
      does: new-list,
    }
  - {
      match: "{HashMap,LinkedHashMap,TreeMap,Hashtable,ConcurrentHashMap,HashSet,LinkedHashSet,TreeSet,JSONObject}.new",
      does: new-map,
    }
  - { match: "Arrays.asList {List,Set,Stream}.of Collections.singleton* Lists.newArrayList", at: all, does: list }
  - { match: "*.{add,addLast,addElement,offer,offerLast,push}", does: append }
  - { match: "*.{addFirst,offerFirst}", does: prepend }
  - { match: "*.{addAll,putAll}", does: extend }
  - { match: "Collections.addAll", at: all, does: append }
  - { match: "{HttpSession,getSession}.setAttribute", does: keep }
  - { match: "{HttpSession,getSession}.getAttribute", does: recall }
  - { match: "*.replace", when: { receiver: '^\{' }, does: put }
  - { match: "*.{put,putIfAbsent,set,setProperty,setAttribute,putValue}", does: put }
  - {
      match: "*.{getProperty,getString}",
      unless: { receiver: "^@.*(System|ResultSet)" },
      at: [receiver, 0],
      does: setting,
    }
  - { match: "@.Value", at: [receiver, 0], does: setting }
  - { match: "*.{get,getOrDefault,elementAt,getProperty,getAttribute}", does: get }
  - { match: "*.{next,nextElement,peek,getFirst,getLast,firstElement,lastElement}", does: next }
  - {
      match: "*Map.{get,remove} {List,Cache,Properties,ResourceBundle}.{get*,remove}",
      unless: { receiver: '^[\[{]' },
      does: find,
    }
  - { match: "*.remove", unless: { 0: "" }, does: shift }
  - { match: "*.{remove,removeAttribute}", does: remove }
  - { match: "*.{pop,pollLast,removeLast}", does: pop }
  - { match: "*.{poll,pollFirst,removeFirst,take}", does: shift }
  - { match: "*.clear", does: clear }
  - { match: "*.{keySet,keys}", does: keys }
  - { match: "*.values", does: values }
  - { match: "*.clone", does: copy }
  - { match: "Collections.{sort,reverse,shuffle,swap,rotate} Arrays.sort", at: 0, does: disorder }
  - { match: "System.arraycopy", at: 2, does: fill }
  - { match: "*.{read,readFully}", does: fill }
  - { match: "Objects.toString Arrays.toString", at: 0, does: same }
  - { match: "*.{map,mapToObj}", when: { receiver: '^\[' }, does: map }
  - { match: "*.filter", when: { receiver: '^\[' }, does: filter }
  - { match: "*.{thenApply,thenAccept,thenCompose,ifPresent}", does: then }
  - { match: "Thread.start", does: start }
  - { match: "Thread.new *.{execute,submit,schedule,runAsync}", at: 0, does: start }

  # Reflection.
  - { match: "Class.forName *.loadClass", at: 0, does: get-class }
  - { match: "*.{getClass,getConstructor,getDeclaredConstructor}", does: get-class }
  - { match: "*.newInstance", does: instantiate }
  - { match: "*.{getMethod,getDeclaredMethod}", does: get-member }
  - { match: "*.invoke", does: call }

  # Local input. The platform's own properties are not the user's.
  - { match: "System.{getenv,in} $args Files.{readString,readAllLines,lines,readAllBytes}", source: local }
  - { match: "System.getProperty", unless: { 0: '^(os|java|user|file|path|line|sun|catalina)\.' }, source: local }
  - { match: "Socket.getInputStream {ServerSocket,URL}.**.{getInputStream,openStream}", source: remote }

  # Sinks of the standard library.
  - { match: "Runtime.**.exec", at: [0, 1], sink: command }
  - { match: "ProcessBuilder.{new,command} CommandLine.parse", at: all, sink: command }
  - match: >-
      {FileInputStream,FileOutputStream,FileReader,FileWriter,RandomAccessFile,ZipFile,FileSystemResource,UrlResource}.new
      Files.{newInputStream,newOutputStream,newBufferedReader,newBufferedWriter,read*,lines,write,writeString,delete,deleteIfExists,createFile,createDirector*,list,walk,exists}
      FileUtils.{read*,write*,delete*,forceDelete,open*} *.{getResourceAsStream,getRequestDispatcher,transferTo}
    sink: path
  - { match: "Files.{copy,move} FileUtils.{copy*,move*}", unless: { 0: "@.*[sS]tream" }, at: 0, sink: path }
  - { match: "Files.{copy,move} FileUtils.{copy*,move*}", at: 1, sink: path }
  - { match: "File.{exists,delete,createNewFile,mkdir,mkdirs,list,listFiles,renameTo}", at: receiver, sink: path }
  - { match: "*.{getCanonicalPath,getCanonicalFile,toRealPath,normalize}", does: same, sanitizes: dot-segments }
  - {
      match: "File.{toPath,getPath,getAbsolutePath,toString} {Path,Paths}.**.{toFile,toAbsolutePath,toString}",
      does: same,
    }
  - {
      match: "File.getName FilenameUtils.{getName,getBaseName,getExtension} {Path,Paths}.**.getFileName",
      sanitizes: path,
    }
  - { match: "{URL,URI}.**.{openConnection,openStream,getContent}", at: receiver, sink: ssrf }
  - {
      match: "HttpRequest.**.{newBuilder,uri} {HttpGet,HttpPost,HttpPut,HttpDelete,Socket}.new Builder.**.url Jsoup.connect",
      sink: ssrf,
    }
  - { match: "*.getHost", decides: [ssrf, redirect] }
  - { match: "{URL,URI}.{new,create}", at: 0, unless: { 1: "." }, does: same }
  - { match: "URLEncoder.encode UriUtils.encode*", sanitizes: [xss, header, redirect, ssrf, path] }
  - {
      match: "*.{executeQuery,executeUpdate,executeLargeUpdate,prepareStatement,prepareCall,nativeSQL,addBatch} {Statement,createStatement}.execute",
      shallow: true,
      sink: sql,
    }
  - {
      match: "{DirContext,InitialDirContext,LdapContext,InitialLdapContext,LdapTemplate}.{search,searchForObject}",
      at: [0, 1],
      sink: ldap,
    }
  - { match: "{XPath,newXPath}.{evaluate,compile} *.{selectNodes,selectSingleNode}", sink: xpath }
  - {
      match: "{ScriptEngine,getEngineByName}.eval GroovyShell.{evaluate,parse} {Context,InitialContext}.lookup MVEL.eval Ognl.getValue",
      sink: code,
    }
  - { match: "Class.forName", sink: reflection }
  - {
      match: "{ObjectInputStream,XMLDecoder}.new SerializationUtils.deserialize XStream.fromXML",
      sink: deserialization,
    }
  - { match: "Pattern.{compile,matches} String.{matches,replaceAll,replaceFirst}", sink: regex }
  - { match: "Pattern.quote", sanitizes: regex }
  - {
      match: "*.setFeature",
      when: { 0: "disallow-doctype-decl|secure-processing|SECURE_PROCESSING", 1: "^true$" },
      tags: Hardened,
    }
  - {
      match: "*.{setFeature,setProperty,setAttribute}",
      when: { 0: "(?i)external.general|SUPPORTING_EXTERNAL|SUPPORT_DTD|ACCESS_EXTERNAL_DTD", 1: "^(false)?$|FALSE" },
      tags: Hardened,
    }
  - match: "{DocumentBuilder,newDocumentBuilder,SAXParser,newSAXParser,XMLReader}.parse SAXReader.read SAXBuilder.build *.createXML{Stream,Event}Reader"
    unless: { receiver: Hardened }
    sink: xxe

  # Weak choices, also where the name comes from a constant or a properties file.
  - { match: "MessageDigest.getInstance", when: { 0: "(?i)^(md[245]|sha-?1?)$" }, reports: java.weak-hash }
  - {
      match: "Cipher.getInstance",
      when: { 0: '(?i)^((DES|DESede|TripleDES|RC[24]|ARCFOUR|Blowfish)\b|AES(/ECB|$))' },
      reports: java.weak-cipher,
    }
  - {
      match: "Random.new {Math,StrictMath}.random ThreadLocalRandom.current RandomStringUtils.random*",
      reports: predictable-random,
    }
