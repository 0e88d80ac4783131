# Next.js. The standard Request and Response that it also uses are in express.yaml.
version: 1
language: javascript
models:
  - match:
      - "{NextRequest,NextApiRequest}.{query,body,params,headers,cookies,files,file,url}"
      - "{NextRequest,NextApiRequest}.{originalUrl,nextUrl,param,header,json,text,formData}"
      - $searchParams
      - next.navigation.useSearchParams
      - next.router.useRouter.query
    source: remote

  # An object is sent as JSON, and a response that was given a content type is not taken for HTML.
  - match: NextApiResponse.**.{send,write,end}
    unless:
      0:
        - from:
            ends_with:
              - .body
              - .query
              - .params
        - type:
            contains:
              - json
              - stream
              - Stream
      receiver:
        from:
          matches: '\.(type|contentType)\b'
    shallow: true
    sink: xss

  - match:
      - "{NextResponse,NextApiResponse}.**.{redirect,location}"
      - next.navigation.redirect
    at: all
    shallow: true
    sink: redirect
