# Checked against the typings of Next.js 15.5, and the documentation of proxies in version 16.
# Next.js. The standard Request and Response are in standard/fetch.yaml.
version: 1
language: javascript
models:
  - match:
      - "{NextRequest,NextApiRequest}.{query,body,cookies,json,text,formData}"
      - "{$req,$request,req}.{json,text,formData}"
    source: remote

  # These are strings, so they cannot hold the operators of a query.
  - match:
      - "{NextRequest,NextApiRequest}.{headers,url}"
      - "{NextRequest,$req,$request}.nextUrl.{searchParams,search,href}"
      - $searchParams
      - next.headers.{headers,cookies}
    source: remote
    sanitizes: nosql

  - match: "{NextRequest,$req,$request}.nextUrl.pathname"
    source: remote
    sanitizes: [nosql, ssrf]

  # These hooks run in the browser.
  - match:
      - next.navigation.{useSearchParams,useParams}
      - next.router.useRouter.{query,asPath}
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]

  # Anyone can call a server action, with any arguments.
  - match: "@.$use-server.$parameter"
    source: remote

  - match: "@.$export.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS,middleware}.$parameter"
    when:
      parameter_index:
        equals: 0
      file_path:
        matches: (^|/)(route|middleware)\.[cm]?[jt]sx?$
    type: NextRequest

  # Version 16 calls middleware a proxy. Other programs use that name too, so the file must be where Next.js looks.
  - match: "@.$export.proxy.$parameter"
    when:
      parameter_index:
        equals: 0
      file_path:
        matches: ^(src/)?proxy\.[jt]s$
    type: NextRequest

  - match: "@.$export.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS}.$parameter"
    when:
      parameter_index:
        equals: 1
      file_path:
        matches: (^|/)route\.[cm]?[jt]sx?$
    type: NextProps

  - match: "@.$export.{default,generateMetadata}.$parameter"
    when:
      parameter_index:
        equals: 0
      file_path:
        matches: (^|/)app/(.*/)?(page|layout)\.[jt]sx?$
    type: NextProps

  - match: "@.$export.getServerSideProps.$parameter"
    type: NextProps

  - match: "{NextProps,GetServerSidePropsContext}.{params,searchParams,query,resolvedUrl}"
    source: remote
    sanitizes: nosql

  - match: "@.$export.default.$parameter"
    when:
      parameter_index:
        equals: 0
      file_path:
        contains: pages/api/
    type: NextApiRequest

  - match: "@.$export.getServerSideProps.$return"
    at: redirect[destination]
    shallow: true
    sink: redirect

  # An object is sent as JSON.
  - match: NextApiResponse.**.{send,write,end}
    when:
      0:
        matches: <[a-zA-Z]
    shallow: true
    sink: xss

  - match:
      - "{NextResponse,NextApiResponse}.**.redirect"
      - next.navigation.{redirect,permanentRedirect}
      - next.{navigation,router}.useRouter.{push,replace}
    at: [0, 1]
    shallow: true
    sink: redirect

  # The server fetches the address, and answers with the reply.
  - match: NextResponse.rewrite
    when:
      0:
        from:
          matches: \.(searchParams|headers)\.get$
    shallow: true
    sink: ssrf
